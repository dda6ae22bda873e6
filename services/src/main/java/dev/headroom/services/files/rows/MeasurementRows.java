package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reading for each value of a long or wide series. */
public final class MeasurementRows implements RowReader {
    private final @Nullable String usualGrid;
    private final Consumer<ObjectNode> events;

    /** {@code usualGrid} is that of the rows that name none. */
    public MeasurementRows(@Nullable String usualGrid, Consumer<ObjectNode> events) {
        this.usualGrid = usualGrid;
        this.events = events;
    }

    @Override
    public List<String> fields() {
        return Series.fields("time|start|" + Series.TIME_HEADERS);
    }

    @Override
    public void read(Row row) {
        String grid = row.site("grid", usualGrid);
        String time = Row.iso(Series.time(row, "time"));
        ObjectNode version = JsonNodeFactory.instance.objectNode();
        row.copyTime("updatedAt", version);
        for (Series.Value value : Series.values(row)) {
            ObjectNode reading = version.objectNode()
                    .put("grid", grid)
                    .put("point", value.point())
                    .put("time", time)
                    .put("mw", value.mw());
            if (!value.isGood()) {
                reading.put("quality", value.quality());
            }
            events.accept(reading.setAll(version));
        }
    }
}
