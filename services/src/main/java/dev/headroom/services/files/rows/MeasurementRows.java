package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.series.SeriesFields;
import dev.headroom.services.files.series.SeriesTable;
import java.time.OffsetDateTime;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reading for each value of a long or wide series. The reading of an interval is dated at its start. */
public final class MeasurementRows extends SeriesReader {
    private final @Nullable String usualGrid;
    private final Consumer<ObjectNode> events;

    /** {@code usualGrid} is that of the rows that name none. */
    public MeasurementRows(@Nullable String usualGrid, Consumer<ObjectNode> events) {
        super(SeriesFields.ofReadings(), usualGrid != null);
        this.usualGrid = usualGrid;
        this.events = events;
    }

    @Override
    void read(Row row, OffsetDateTime start, SeriesTable series) {
        String grid = row.site("grid", usualGrid);
        String time = Row.iso(start);
        ObjectNode version = JsonNodeFactory.instance.objectNode();
        row.copyTime("updatedAt", version);
        series.values(row, start, value -> {
            ObjectNode reading = version.objectNode()
                    .put("grid", grid)
                    .put("point", value.point())
                    .put("time", time)
                    .put("mw", value.mw());
            if (!value.isGood()) {
                reading.put("quality", value.quality());
            }
            events.accept(reading.setAll(version));
            enter(row, grid, start, value);
        });
    }
}
