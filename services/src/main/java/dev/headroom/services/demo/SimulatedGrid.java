package dev.headroom.services.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A made-up grid with two wind farms, a city and a flexible cold store. */
record SimulatedGrid(ZoneId zone) {
    static final String ID = "simulated-grid";
    static final Duration HOUR = Duration.ofHours(1);

    /** Of the cheapest generator, which is the first. */
    static final double RAMP_MW_AN_HOUR = 45;

    /** How far each wind farm strays from its forecast. */
    enum Wind {
        CALM(4),
        GUSTY(13);

        private final double sdMw;

        Wind(double sdMw) {
            this.sdMw = sdMw;
        }
    }

    private record Point(String id, double forecastMw, double sdMw, boolean wind) {}

    Event network(Instant due) {
        ObjectNode network = Event.object().put("grid", ID).put("matpower", matpower());
        ArrayNode wind = network.putArray("wind");
        wind.addObject()
                .put("id", "ridge-wind")
                .put("bus", 2)
                .put("capacity", 320)
                .put("curtailable", true);
        wind.addObject()
                .put("id", "coast-wind")
                .put("bus", 6)
                .put("capacity", 220)
                .put("curtailable", true);
        network.putArray("units").addObject().put("index", 1).put("rampPerMinute", RAMP_MW_AN_HOUR / 60);
        ArrayNode loads = network.putArray("loads");
        loads.addObject().put("id", "city").put("bus", 5);
        loads.addObject()
                .put("id", "cold-store")
                .put("bus", 4)
                .putObject("flexible")
                .put("reserveCost", 6);
        return new Event(due, Topic.NETWORKS, network);
    }

    /** The starts of a day's hours: 23 or 25 of them when the clocks change. */
    Stream<Instant> hours(LocalDate day) {
        Instant end = day.plusDays(1).atStartOfDay(zone).toInstant();
        return Stream.iterate(day.atStartOfDay(zone).toInstant(), end::isAfter, hour -> hour.plus(HOUR));
    }

    Event forecast(Instant start, Duration length, Instant due) {
        ObjectNode forecast = Event.object()
                .put("grid", ID)
                .put("start", start.toString())
                .put("end", start.plus(length).toString())
                .put("loadScale", rounded(demand(start)));
        ObjectNode values = forecast.putObject("values");
        points(start, Wind.CALM).forEach(point -> values.put(point.id, rounded(point.forecastMw)));
        return new Event(due, Topic.FORECASTS, forecast);
    }

    /** One reading of each point, taken in the middle of the interval. */
    List<Event> readings(Instant start, Duration length, Wind weather) {
        Dice dice = new Dice("readings", start);
        double front = dice.normal();
        Instant time = start.plus(length.dividedBy(2));
        return points(start, weather).stream()
                .map(point -> {
                    double error = point.wind ? 0.7 * front + 0.7 * dice.normal() : dice.normal();
                    ObjectNode reading = Event.object()
                            .put("grid", ID)
                            .put("point", point.id)
                            .put("time", time.toString())
                            .put("mw", rounded(Math.max(0, point.forecastMw + point.sdMw * error)));
                    return new Event(time, Topic.MEASUREMENTS, reading);
                })
                .toList();
    }

    private List<Point> points(Instant time, Wind weather) {
        double hours = time.getEpochSecond() / 3600.0;
        // Before dawn more blows than the grid can use, and it drops as demand wakes.
        double night = Math.exp(-Math.pow((time.atZone(zone).getHour() - 3) / 3.0, 4));
        return List.of(
                new Point("ridge-wind", 58 + 20 * Math.sin(hours / 5.3) + 220 * night, weather.sdMw, true),
                new Point("coast-wind", 72 + 28 * Math.sin(hours / 4.1 + 1) + 110 * night, weather.sdMw, true),
                new Point("city", 260 * demand(time), 2.5, false),
                new Point("cold-store", 40, 0.5, false),
                new Point("cold-store.min", 20, 0.5, false),
                new Point("cold-store.max", 60, 0.5, false));
    }

    /** Demand as a share of its peak: low at night, with humps in the morning and the evening. */
    private double demand(Instant time) {
        int hour = time.atZone(zone).getHour();
        return 0.64
                + 0.26 * Math.exp(-Math.pow((hour - 10) / 4.0, 2))
                + 0.35 * Math.exp(-Math.pow((hour - 18) / 3.2, 2));
    }

    private static double rounded(double value) {
        return Math.rint(value * 100) / 100;
    }

    private static String matpower() {
        try (InputStream text = SimulatedGrid.class.getResourceAsStream("/demo/simulated-grid.m")) {
            return new String(Objects.requireNonNull(text).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
