package dev.headroom.planning.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Ids;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What is expected of each point from {@code start} until just before {@code end}. */
public record Forecast(
        Instant start,
        Instant end,
        Map<String, Double> values,
        List<Integer> offline,
        double loadScale,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Integer, Double> available)
        implements GridEvent {
    private static final Duration LONGEST = Duration.ofDays(1);
    private static final Duration LONGEST_LEAD = Duration.ofDays(400);

    /** One in which every generator can give the case's maximum. */
    public Forecast(Instant start, Instant end, Map<String, Double> values, List<Integer> offline, double loadScale) {
        this(start, end, values, offline, loadScale, Map.of());
    }

    public static Forecast from(Fields fields, Instant now) {
        Instant start = fields.instant("start").truncatedTo(ChronoUnit.MILLIS);
        Instant end = fields.instant("end").truncatedTo(ChronoUnit.MILLIS);
        if (start.isAfter(now.plus(LONGEST_LEAD))) {
            throw new InvalidInputException("start", start, "give a time within the next 400 days");
        }
        // A day that ends summer time is an hour longer.
        if (!end.isAfter(start) || end.isAfter(start.plus(LONGEST.plusHours(1)))) {
            throw new InvalidInputException("end", end, "give a time after start, " + start + ", by at most a day");
        }
        Map<String, Double> values = new TreeMap<>(fields.numbersByName("values"));
        Require.count("values", values.size(), 0, ForecastErrors.MOST_POINTS);
        values.forEach((point, mw) ->
                Require.between("values." + Ids.check("a point in values", point), mw, -LARGEST_MW, LARGEST_MW));
        List<Integer> offline =
                DispatchJson.offline(fields).stream().distinct().sorted().toList();
        Map<Integer, Double> available = RuleFields.byRow(fields, "available");
        available.forEach((row, mw) -> Require.between("available." + row, mw, 0, LARGEST_MW));
        return new Forecast(
                start,
                end,
                values,
                offline,
                Require.between("loadScale", fields.number("loadScale", 1), 0, 1000),
                available);
    }

    public Duration length() {
        return Duration.between(start, end);
    }

    public void write(Encoder out) {
        out.instant(start).instant(end).numbersByName(values);
        out.list(offline, row -> out.whole(row)).number(loadScale);
        out.list(available.entrySet(), unit -> out.whole(unit.getKey()).number(unit.getValue()));
    }

    /** The older form, without {@code dayFields}, has no availability. */
    public static Forecast read(Decoder in, boolean dayFields) {
        Map<Integer, Double> available = new TreeMap<>();
        Forecast forecast = new Forecast(
                in.instant(), in.instant(), in.numbersByName(), in.list(in::count), in.number(), available);
        for (int left = dayFields ? in.count() : 0; left > 0; left--) {
            available.put(in.count(), in.number());
        }
        return forecast;
    }
}
