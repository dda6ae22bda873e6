package dev.headroom.services.files.rows;

import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Repeats;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.series.SeriesFields;
import dev.headroom.services.files.series.SeriesTable;
import dev.headroom.services.files.table.Columns;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What the readers of grid series share. */
abstract class SeriesReader implements RowReader {
    private final SeriesFields fields;
    private final boolean gridGiven;
    private final Repeats repeats = new Repeats("value");

    SeriesReader(SeriesFields fields, boolean gridGiven) {
        this.fields = fields;
        this.gridGiven = gridGiven;
    }

    abstract void read(Row row, OffsetDateTime start, SeriesTable series);

    @Override
    public final List<String> fields() {
        return fields.names();
    }

    @Override
    public final Columns arrange(Columns columns, FileOptions options) {
        return fields.arrange(columns, options);
    }

    @Override
    public final List<String> missing(MappedTable table) {
        return fields.missing(table, gridGiven);
    }

    @Override
    public final Consumer<Row> open(MappedTable table) {
        SeriesTable series = fields.open(table);
        return row -> series.start(row).ifPresent(start -> read(row, start, series));
    }

    @Override
    public final Optional<Repeats> repeats() {
        return Optional.of(repeats);
    }

    /** Call it for each value that is kept, so that one which replaces another is counted. */
    final void enter(Row row, String grid, OffsetDateTime start, SeriesTable.Value value) {
        // Adding 0.0 makes -0 the same as 0.
        int content = 31 * Double.hashCode(value.mw() + 0.0) + value.quality().hashCode();
        repeats.addValue(
                row, grid + '\n' + value.point() + '\n' + start.toInstant().toEpochMilli(), content);
    }
}
