package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A grid's points with their history. */
record ErrorSeries(PointRoles roles, List<PastErrors> history) {
    /** Hourly forecasts and readings from a folder of the public data, whose two tables have the same rows. */
    static ErrorSeries read(String folder) throws IOException {
        JsonNode network = Fixtures.json(Fixtures.data(folder + "/network.json"));
        Map<String, Double> capacities = new HashMap<>();
        for (JsonNode farm : network.path("wind")) {
            if (farm.has("capacity")) {
                capacities.put(farm.get("id").asText(), farm.get("capacity").asDouble());
            }
        }
        PointRoles roles = new PointRoles(
                network.path("wind").findValuesAsText("id"),
                network.path("loads").findValuesAsText("id"),
                capacities);
        List<String> forecasts = Files.readAllLines(Fixtures.data(folder + "/forecasts.csv"));
        List<String> readings = Files.readAllLines(Fixtures.data(folder + "/measurements.csv"));
        String[] names = readings.get(0).split(",", -1);
        List<PastErrors> history = new ArrayList<>();
        for (int line = 1; line < forecasts.size(); line++) {
            String[] forecastCells = forecasts.get(line).split(",", -1);
            String[] readingCells = readings.get(line).split(",", -1);
            Instant start = Instant.parse(forecastCells[0]);
            assertThat(Instant.parse(readingCells[0])).isEqualTo(start.plusSeconds(1800));
            Map<String, Double> forecast = new HashMap<>();
            Map<String, Double> errors = new HashMap<>();
            for (int i = 1; i < names.length; i++) {
                double forecastMw = Double.parseDouble(forecastCells[i]);
                forecast.put(names[i], forecastMw);
                errors.put(names[i], Double.parseDouble(readingCells[i]) - forecastMw);
            }
            history.add(new PastErrors(start, start.plusSeconds(3600), forecast, errors));
        }
        return new ErrorSeries(roles, history);
    }

    ErrorSeries only(String point) {
        return new ErrorSeries(
                new PointRoles(
                        roles.wind().stream().filter(point::equals).toList(),
                        roles.loads().stream().filter(point::equals).toList(),
                        roles.capacities()),
                history);
    }

    double surplusMw(PastErrors past) {
        List<String> points = roles.points();
        return IntStream.range(0, points.size())
                .mapToDouble(i -> roles.sign(i) * past.errors().getOrDefault(points.get(i), 0.0))
                .sum();
    }

    Calibration calibrate(double risk) {
        return new Calibrator(roles, risk, Duration.ofDays(30)).calibrate(history);
    }
}
