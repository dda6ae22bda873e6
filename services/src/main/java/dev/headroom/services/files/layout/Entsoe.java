package dev.headroom.services.files.layout;

import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.stated.StatedZone;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.KnownLayout;
import java.text.Normalizer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CSV exports of ENTSO-E's Transparency Platform, old and new: total load, wind and solar, and generation by type. */
final class Entsoe {
    private static final Pattern TIME = Pattern.compile("(?i)(?:MTU|Time)(?: ?\\((.+)\\))?");
    private static final Pattern ZONE_IN_CELL = Pattern.compile(" \\(([^()]+)\\)$");
    private static final Pattern AREA_CODE = Pattern.compile("\\|(.+)$|\\(([^()]+)\\)$");
    private static final Pattern TYPE_IN_NAME = Pattern.compile("(?i)(?<!wind.)(?<!and.)solar|onshore|offshore");
    private static final String MW = " *[(\\[]MW[)\\]]";

    private static final List<Form> FORMS = List.of(
            new Form(SeriesRole.FORECAST, "Day[- ]?ahead Total (?<type>Load) Forecast" + MW + "(?: - (?<area>.+))?"),
            new Form(SeriesRole.ACTUAL, "Actual Total (?<type>Load)" + MW + "(?: - (?<area>.+))?"),
            new Form(SeriesRole.FORECAST, "Generation - (?<type>.+?)" + MW + " Day Ahead ?/ ?(?<area>.+)"),
            new Form(SeriesRole.ACTUAL, "(?<type>.+?) +- Actual Aggregated" + MW + "(?<area>)"),
            new Form(SeriesRole.FORECAST, "Day[- ]?ahead" + MW + "(?<type>)(?<area>)"),
            new Form(SeriesRole.ACTUAL, "(?:Actual|Generation)" + MW + "(?<type>)(?<area>)"));

    private record Form(SeriesRole role, Pattern header) {
        Form(SeriesRole role, String header) {
            this(role, Pattern.compile(header, Pattern.CASE_INSENSITIVE));
        }
    }

    /** A column of values. Its type and area are empty where the header leaves them to other columns. */
    private record Values(int position, String type, String area) {}

    private Entsoe() {}

    static Optional<Columns> recognise(Columns columns, SeriesRole wanted, String startField) {
        Heading heading = columns.heading();
        int time = heading.positions()
                .filter(i -> TIME.matcher(header(heading, i)).matches())
                .findFirst()
                .orElse(-1);
        Map<SeriesRole, List<Values>> offered = values(heading);
        if (time < 0 || offered.isEmpty() || heading.sampled(time).stream().noneMatch(text -> text.contains(" - "))) {
            return Optional.empty();
        }
        // The old export of generation by type names its zone after every interval, and not in the header.
        String inHeader = TIME.matcher(header(heading, time)).replaceFirst("$1");
        Matcher inCell = ZONE_IN_CELL.matcher(heading.sampled(time).get(0));
        String zoneName = inHeader.isEmpty() && inCell.find() ? inCell.group(1) : inHeader;
        StatedZone stated = StatedZone.of(zoneName);
        // The platform's "CET" always followed daylight saving.
        ZoneId zone = stated.exact() != null ? stated.exact() : stated.home();
        if (zone == null) {
            return Optional.empty();
        }
        SeriesRole role = wanted.among(offered.keySet());
        List<Values> values = offered.getOrDefault(role, List.of());
        KnownLayout layout = new KnownLayout(
                "ENTSO-E",
                "times are " + zoneName + ", day first and in order; " + wanted.reading(role),
                zone,
                DateOrder.DMY,
                null);
        Columns timed = columns.with(
                startField,
                FieldSource.edited(
                        time,
                        text -> inHeader.isEmpty() ? ZONE_IN_CELL.matcher(text).replaceFirst("") : text));
        int area = heading.first("Area");
        if (values.size() == 1 && area >= 0) {
            return Optional.of(timed.in(layout, Map.of())
                    .with("mw", FieldSource.at(values.get(0).position))
                    .with("point", point(heading, values.get(0), area)));
        }
        String usualArea =
                area < 0 ? "" : heading.sampled(area).stream().findFirst().orElse("");
        Map<Integer, String> points = new LinkedHashMap<>();
        values.forEach(each ->
                points.put(each.position, name(each.area.isEmpty() ? usualArea : each.area, type(heading, each))));
        return Optional.of(timed.in(layout, points));
    }

    private static Map<SeriesRole, List<Values>> values(Heading heading) {
        Map<SeriesRole, List<Values>> offered = new EnumMap<>(SeriesRole.class);
        heading.positions()
                .forEach(position -> FORMS.forEach(form -> {
                    Matcher header = form.header.matcher(header(heading, position));
                    if (header.matches()) {
                        offered.computeIfAbsent(form.role, role -> new ArrayList<>())
                                .add(new Values(
                                        position, header.group("type"), Objects.toString(header.group("area"), "")));
                    }
                }));
        return offered;
    }

    /** As the platform wrote it, before another tool put underscores or wide brackets in it. */
    private static String header(Heading heading, int position) {
        return Normalizer.normalize(heading.name(position), Normalizer.Form.NFKC)
                .replaceAll("(?<![|][A-Z]{1,9})_", " ");
    }

    private static FieldSource point(Heading heading, Values values, int area) {
        int typeColumn = heading.first("Production Type");
        String type = type(heading, values);
        return new FieldSource(
                typeColumn < 0 ? List.of(area) : List.of(area, typeColumn),
                line -> Cell.of(name(
                        line.cell(area).text(),
                        typeColumn < 0 ? type : line.cell(typeColumn).text())));
    }

    /** The new export of wind and solar says which of the three it holds only in the file's name. */
    private static String type(Heading heading, Values values) {
        if (!values.type.isEmpty()) {
            return values.type;
        }
        Matcher named = TYPE_IN_NAME.matcher(heading.fileName().replaceFirst(".*[/\\\\]", ""));
        return !named.find()
                ? "generation"
                : named.group().equalsIgnoreCase("solar") ? "solar" : "wind " + named.group();
    }

    /** From {@code BZN|DE-LU} and {@code Wind Onshore}, {@code DE-LU.wind-onshore}. */
    private static String name(String area, String type) {
        Matcher code = AREA_CODE.matcher(area);
        String prefix = code.find() ? Objects.requireNonNullElse(code.group(1), code.group(2)) : area;
        return (prefix.isEmpty() ? "" : prefix + ".")
                + type.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
    }
}
