package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.layout.SeriesRole;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.series.SeriesFields;
import dev.headroom.services.files.series.SeriesTable;
import dev.headroom.services.files.series.SeriesTimes;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One forecast for each grid and start, with the values of all its rows in all the files. */
public final class ForecastRows extends SeriesReader {
    private final @Nullable String usualGrid;
    private final Gathered forecasts;
    private final Set<Instant> starts = new HashSet<>();
    private @Nullable Duration step;

    /** {@code usualGrid} is that of the rows that name none. */
    public ForecastRows(@Nullable String usualGrid, Consumer<ObjectNode> events) {
        super(SeriesFields.ofIntervals(SeriesRole.FORECAST), usualGrid != null);
        this.usualGrid = usualGrid;
        forecasts = new Gathered(forecast -> {
            // An interval that has only gaps, which were counted, must not replace a forecast that has values.
            if (Stream.of("values", "available", "offline", "loadScale").anyMatch(forecast::has)) {
                events.accept(withEnd(forecast));
            }
        });
    }

    @Override
    void read(Row row, OffsetDateTime start, SeriesTable series) {
        String grid = row.site("grid", usualGrid);
        starts.add(start.toInstant());
        forecasts.add("the forecast of " + grid + " from " + Row.iso(start), row, row.has("values"), forecast -> {
            Gathered.agree(forecast, shared(row, grid, start, series.times().end(row, start)));
            if (row.has("values")) {
                forecast.putObject("values");
            }
            series.values(row, start, value -> {
                if (value.isGood()) {
                    put(value, forecast);
                    enter(row, grid, start, value);
                }
            });
            Availability.copyWhole(row, forecast);
        });
    }

    @Override
    public List<String> finish() {
        step = SeriesTimes.step(starts.stream()).orElse(null);
        return forecasts.finish();
    }

    private static void put(SeriesTable.Value value, ObjectNode forecast) {
        if (Availability.isNamedBy(value.point())) {
            String generator = Availability.generator(value.point());
            forecast.withObjectProperty("available").put(generator, value.mw());
        } else {
            forecast.withObjectProperty("values").put(value.point(), value.mw());
        }
    }

    private static ObjectNode shared(Row row, String grid, OffsetDateTime start, @Nullable OffsetDateTime end) {
        ObjectNode forecast =
                JsonNodeFactory.instance.objectNode().put("grid", grid).put("start", Row.iso(start));
        if (end != null) {
            forecast.put("end", Row.iso(end));
        }
        if (row.has("loadScale")) {
            forecast.put("loadScale", row.number("loadScale"));
        }
        if (row.has("offline")) {
            ArrayNode offline = forecast.putArray("offline");
            Pattern.compile("[\\[\\],; ]+")
                    .splitAsStream(row.text("offline"))
                    .filter(unit -> !unit.isEmpty())
                    .forEach(unit -> offline.add(generator(unit)));
        }
        row.copyTime("updatedAt", forecast);
        return forecast;
    }

    private static int generator(String unit) {
        // A column of single rows with gaps comes out of a data frame as 18.0.
        if (!unit.matches("\\d{1,6}(\\.0)?")) {
            throw new InvalidInputException("offline", unit, "give the generators' row numbers, such as 3 7");
        }
        return (int) Double.parseDouble(unit);
    }

    private ObjectNode withEnd(ObjectNode forecast) {
        if (forecast.has("end")) {
            return forecast;
        }
        if (step == null) {
            throw new InvalidInputException("end", null, "give an end or duration column, or add --interval MINUTES");
        }
        String start = forecast.path("start").asText();
        ObjectNode ended = forecast.objectNode()
                .put("grid", forecast.path("grid").asText())
                .put("start", start);
        return ended.put("end", Instant.parse(start).plus(step).toString()).setAll(forecast);
    }
}
