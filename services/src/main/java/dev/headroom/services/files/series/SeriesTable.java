package dev.headroom.services.files.series;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.NamePatterns;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.KnownLayout;
import dev.headroom.services.files.table.Vocabulary;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table of a series. */
public final class SeriesTable {
    private static final Remark GAP = new Remark("gap", "with no value");
    private static final Remark NOT_GOOD = new Remark(
            "value",
            "whose quality is not good, and that count for nothing",
            "if a word means good, add --value quality:WORD=good");
    private static final Remark UNWANTED = new Remark("value", "of other points left out");
    private static final Remark EMPTY = new Remark("row", "with no value and no time that exists, passed over");

    /** The quality is {@code good}, or else the file's word in lower case. */
    public record Value(String point, double mw, String quality) {
        public boolean isGood() {
            return quality.equals(Quality.GOOD);
        }
    }

    private final MappedTable table;
    private final SeriesTimes times;
    private final Megawatts megawatts;
    private final UnaryOperator<String> quality;
    private final UnaryOperator<String> pointQuality = Quality.under("");
    private final NamePatterns kept;
    private final NamePatterns left;
    private final List<PointColumns.Point> wide;
    private final @Nullable PowerUnit longUnit;

    SeriesTable(MappedTable table, String startField) {
        this.table = table;
        Columns columns = table.columns();
        KnownLayout layout = columns.layout();
        if (layout != null) {
            table.report().note("the layout is " + layout.name() + ": " + layout.implied());
        }
        times = new SeriesTimes(table, startField);
        megawatts = new Megawatts(table, times);
        quality = Quality.under(columns.header("quality"));
        kept = table.options().mapping().kept();
        left = table.options().mapping().left();
        FieldSource mw = columns.fields().get("mw");
        longUnit = mw == null ? null : PointColumns.unit(columns.heading(), mw.position());
        // A whole forecast's own "available" is no field, since a point may be called that too.
        Set<Integer> read =
                new HashSet<>(table.has("values") ? columns.heading().find("available") : List.of());
        if (table.has("mw") || table.has("values")) {
            wide = List.of();
            sayOfStatus();
            List<String> first = columns.sampled("point").stream()
                    .distinct()
                    .map(point -> table.meaning("point", point))
                    .toList();
            if (layout != null && !first.isEmpty() && !table.isSet("point")) {
                table.report()
                        .note("the points of the first rows are " + FileReport.quote(first)
                                + "; rename one with --value point:OLD=NEW");
            }
        } else {
            PointColumns points = new PointColumns(table);
            wide = points.points();
            read.addAll(points.accountedFor());
        }
        table.sayUnread(read);
    }

    public SeriesTimes times() {
        return times;
    }

    /** The row's start. It has none if it holds nothing either, as for the hour that the clocks skip. */
    public Optional<OffsetDateTime> start(Row row) {
        try {
            return Optional.of(times.start(row));
        } catch (InvalidInputException e) {
            if (!isEmpty(row)) {
                throw e;
            }
            row.tally(EMPTY, null);
            return Optional.empty();
        }
    }

    /** Gives the row's values. A bad one costs only itself, and is refused after the others have been given. */
    public void values(Row row, OffsetDateTime start, Consumer<Value> values) {
        String usual = quality.apply(row.cell("quality").text());
        Consumer<Value> counted = value -> {
            if (!value.isGood()) {
                row.tally(NOT_GOOD, value.quality);
            }
            values.accept(value);
        };
        if (row.has("values")) {
            Fields.of(JsonNodeFactory.instance.objectNode().set("values", row.json("values")))
                    .numbersByName("values")
                    .forEach((written, number) -> {
                        String point = table.meaning("point", written);
                        if (isWanted(row, point)) {
                            counted.accept(new Value(point, megawatts.of(row, start, point, number), usual));
                        }
                    });
        } else if (row.hasColumn("mw")) {
            if (isWanted(row, row.cell("point").text()) && !isGap(row, row.cell("mw"))) {
                counted.accept(
                        new Value(row.text("point"), megawatts.of(row, start, "mw", row.cell("mw"), longUnit), usual));
            }
        } else {
            wideValues(row, start, usual, counted);
        }
    }

    private void wideValues(Row row, OffsetDateTime start, String usual, Consumer<Value> values) {
        List<InvalidInputException> faults = new ArrayList<>();
        for (PointColumns.Point point : wide) {
            Cell cell = row.cellAs("mw", point.position());
            try {
                if (!isGap(row, cell)) {
                    String own = point.quality() < 0
                            ? usual
                            : pointQuality.apply(
                                    row.cellAs("quality", point.quality()).text());
                    values.accept(
                            new Value(point.name(), megawatts.of(row, start, point.name(), cell, point.unit()), own));
                }
            } catch (InvalidInputException e) {
                faults.add(e);
            }
        }
        if (faults.size() > 1) {
            throw new InvalidInputException(
                    faults.get(0).getMessage() + "; the row has", FileReport.count(faults.size(), "bad value"));
        }
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
    }

    private boolean isWanted(Row row, String point) {
        boolean wanted = (kept.isEmpty() || kept.matches(point)) && !left.matches(point);
        if (!wanted) {
            row.tally(UNWANTED, point);
        }
        return wanted;
    }

    private static boolean isGap(Row row, Cell cell) {
        boolean gap = !cell.typed() && Words.isGap(cell.text());
        if (gap) {
            row.tally(GAP, cell.text());
        }
        return gap;
    }

    private boolean isEmpty(Row row) {
        return Stream.of("values", "offline", "loadScale").noneMatch(row::has)
                && Words.isGap(row.cell("mw").text())
                && wide.stream()
                        .allMatch(point ->
                                Words.isGap(row.line().cell(point.position()).text()));
    }

    private void sayOfStatus() {
        table.columns().others().values().stream()
                .filter(header ->
                        !table.has("quality") && Vocabulary.key(header).matches(".*(status|quality).*"))
                .forEach(header -> table.report()
                        .note("every value counts as good; if " + FileReport.quote(header)
                                + " says otherwise, add --column " + FileReport.quote("quality=" + header)));
    }
}
