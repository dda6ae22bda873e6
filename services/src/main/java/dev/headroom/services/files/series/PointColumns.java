package dev.headroom.services.files.series;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Mapping;
import dev.headroom.services.files.cell.Numbers;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a wide series are points, and says why each of the others is not. */
final class PointColumns {
    private static final Pattern QUALITY = Pattern.compile("(?i)(.+?)[ ._]+\\(?(quality|status|qual|q|flag)\\)?");

    /** {@code quality} is the position of the point's own column of qualities, or -1. */
    record Point(int position, String name, @Nullable PowerUnit unit, int quality) {}

    private final MappedTable table;
    private final Heading heading;
    private final Map<Integer, String> candidates;
    private final Map<Integer, String> renamed = new HashMap<>();
    private final Map<String, Integer> qualities = new HashMap<>();
    private final Set<Integer> accountedFor = new HashSet<>();
    private final List<Point> points = new ArrayList<>();

    PointColumns(MappedTable table) {
        this.table = table;
        heading = table.columns().heading();
        candidates = new TreeMap<>(table.columns().others());
        table.renamedPoints().forEach((name, header) -> {
            heading.find(header).forEach(position -> renamed.put(position, name));
            table.columns().others().forEach((position, other) -> {
                if (other.equalsIgnoreCase(header)) {
                    renamed.put(position, name);
                }
            });
        });
        renamed.keySet().forEach(position -> candidates.putIfAbsent(position, heading.name(position)));
        findQualities();
        candidates.forEach(this::consider);
        check();
    }

    List<Point> points() {
        return points;
    }

    /** The columns that are read, or that a note has spoken of. */
    Set<Integer> accountedFor() {
        return accountedFor;
    }

    static @Nullable PowerUnit unit(Heading heading, int position) {
        PowerUnit below = PowerUnit.ofCell(heading.unit(position));
        return below != null ? below : PowerUnit.inHeader(heading.name(position));
    }

    private void findQualities() {
        Set<String> bases = candidates.values().stream().map(PointColumns::base).collect(Collectors.toSet());
        candidates.forEach((position, header) -> {
            Matcher suffix = QUALITY.matcher(header);
            if (!renamed.containsKey(position)
                    && suffix.matches()
                    && isQuality(position, suffix.group(2), bases.contains(base(suffix.group(1))))) {
                qualities.put(base(suffix.group(1)), position);
            }
        });
        candidates.keySet().removeAll(qualities.values());
    }

    /** "T1 Q" may be reactive power, and "T1 status" a breaker's, so their cells decide. */
    private boolean isQuality(int position, String suffix, boolean besideItsPoint) {
        return suffix.equalsIgnoreCase("quality")
                || (besideItsPoint && heading.sampled(position).stream().anyMatch(Quality::isWord));
    }

    private static String base(String header) {
        return Vocabulary.key(PowerUnit.without(header).replaceFirst("(?i)[ ._]value$", ""));
    }

    private void consider(int position, String header) {
        String name = table.meaning("point", renamed.getOrDefault(position, PowerUnit.without(header)));
        Mapping mapping = table.options().mapping();
        List<String> names = List.of(name, header, heading.name(position));
        int quality = qualities.getOrDefault(base(header), qualities.getOrDefault(base(name), -1));
        accountedFor.add(quality);
        if (names.stream().anyMatch(mapping.left()::matches)) {
            accountedFor.add(position);
            return;
        }
        if (!mapping.kept().isEmpty() && names.stream().noneMatch(mapping.kept()::matches)) {
            return;
        }
        accountedFor.add(position);
        PowerUnit unit = unit(heading, position);
        String column = "column " + FileReport.quote(heading.name(position));
        boolean asked = renamed.containsKey(position) || table.columns().layout() != null;
        if (holdsOnlyText(position)) {
            table.report().note(column + " holds no numbers, so it is not a point");
        } else if (!asked && Vocabulary.key(header).matches("status|statuscode")) {
            table.report()
                    .note(column + " is not read; if it is the values' quality, add --column "
                            + FileReport.quote("quality=" + header));
        } else if (!asked && unit != null && unit.kind() == PowerUnit.Kind.OTHER) {
            table.report()
                    .note(column + " is in " + FileReport.quote(unit.text())
                            + ", which is no unit of power, so it is not a point");
        } else {
            if (unit == null && header.matches(".*[ _][Ww]") && !table.has("unit")) {
                table.report().note(column + " is read as MW; if its W means watts, add --set unit=W");
            }
            points.add(new Point(position, name, unit, quality));
        }
    }

    /** The first rows nearly always settle it, which spares a pass over the file. */
    private boolean holdsOnlyText(int position) {
        boolean numbers = heading.sampled(position).stream()
                .anyMatch(text -> !Numbers.marks(PowerUnit.split(text).number()).isEmpty());
        return !numbers && table.survey().hasOnlyTextIn(heading.name(position));
    }

    private void check() {
        List<String> names = points.stream().map(Point::name).toList();
        if (names.isEmpty() && !table.isJson() && !table.has("offline") && !table.has("loadScale")) {
            throw new InvalidInputException(
                    "the file",
                    table.options().mapping().kept().isEmpty()
                            ? "has no column of power; give point and mw columns, or one column of numbers for each point"
                            : "has no point that --keep names; choose among " + FileReport.quote(candidates.values()));
        }
        Set<String> seen = new HashSet<>();
        names.stream().filter(name -> !seen.add(name)).findFirst().ifPresent(name -> {
            throw new InvalidInputException("point", name, "it has two columns; rename one, or add --leave HEADER");
        });
        List<String> unasked = points.stream()
                .filter(point -> !renamed.containsKey(point.position))
                .map(Point::name)
                .toList();
        if (table.columns().layout() != null) {
            table.report()
                    .note("the points are " + FileReport.quote(names)
                            + "; choose among them with --keep, and rename one with --value point:OLD=NEW");
        } else if (!renamed.isEmpty()
                && !unasked.isEmpty()
                && table.options().mapping().kept().isEmpty()) {
            table.report()
                    .note("other columns are points too: " + FileReport.quote(unasked)
                            + "; to read only the named ones add --keep "
                            + String.join(",", table.renamedPoints().keySet()));
        }
    }
}
