package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;

/** One reading for each value of a long or wide series. */
public final class MeasurementRows implements RowReader {
    private final Consumer<ObjectNode> events;

    public MeasurementRows(Consumer<ObjectNode> events) {
        this.events = events;
    }

    @Override
    public List<String> fields() {
        return Series.fields("time|start|" + Series.TIME_HEADERS);
    }

    @Override
    public void read(Row row) {
        String grid = row.site("grid", row.file.options.grid());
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
