package dev.headroom.services.view;

import dev.headroom.planning.event.Topic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The last 30 days of the scoreboard as metrics. No label names a site, so the number of series is fixed. */
final class ScoreGauges {
    private ScoreGauges() {}

    static void register(MeterRegistry meters, CurrentOutputs current) {
        Supplier<List<OutputSummary>> shifts = () -> current.summaries(Topic.CLINIC_SCORES);
        gauge(
                meters,
                "shifts",
                "Shifts that have been scored",
                () -> shifts.get().size());
        for (String source : List.of("expected", "actual")) {
            gauge(
                    meters,
                    "wait.minutes",
                    "Mean wait in a shift",
                    () -> mean(shifts.get(), source + "Wait"),
                    "source",
                    source);
            gauge(
                    meters,
                    "overtime.minutes",
                    "Mean overtime of a shift",
                    () -> mean(shifts.get(), source + "Overtime"),
                    "source",
                    source);
        }
        for (String source : List.of("expected", "actual", "worstCase")) {
            gauge(meters, "cost", "Mean cost of a shift", () -> mean(shifts.get(), source + "Cost"), "source", source);
        }

        Supplier<List<OutputSummary>> lists = () -> current.summaries(Topic.SURGERY_SCORES);
        rooms(meters, lists, "promised", "promisedRooms", "expectedOver", "actualOver");
        rooms(meters, lists, "flagged", "flaggedRooms", "flaggedExpectedOver", "flaggedActualOver");

        Supplier<List<OutputSummary>> intervals = () -> current.summaries(Topic.GRID_SCORES).stream()
                .filter(score -> score.figures().containsKey("risk"))
                .toList();
        gauge(
                meters,
                "intervals",
                "Ended intervals that had a dispatch",
                () -> intervals.get().size());
        gauge(meters, "promised.risk", "Mean risk that dispatches promised", () -> mean(intervals.get(), "risk"));
        for (String side : List.of("up", "down")) {
            String exceeded = side + "Exceeded";
            gauge(
                    meters,
                    "exceeded.ratio",
                    "Share of intervals whose reserve was exceeded",
                    () -> mean(intervals.get(), exceeded),
                    "side",
                    side);
            gauge(
                    meters,
                    "excess.deviations",
                    "Standard deviations by which the worst grid passed its promised risk",
                    () -> worstExcess(intervals.get(), exceeded),
                    "side",
                    side);
        }
    }

    /** The last three arguments name a list's figures for rooms of this kind. */
    private static void rooms(
            MeterRegistry meters,
            Supplier<List<OutputSummary>> lists,
            String kind,
            String rooms,
            String expected,
            String actual) {
        gauge(meters, "rooms", "Operating rooms that have been scored", () -> total(lists.get(), rooms), "kind", kind);
        Map.of("expected", expected, "actual", actual)
                .forEach((source, over) -> gauge(
                        meters,
                        "room.overtime.ratio",
                        "Share of operating rooms that run over",
                        () -> total(lists.get(), over) / total(lists.get(), rooms),
                        "kind",
                        kind,
                        "source",
                        source));
    }

    private static double total(List<OutputSummary> scores, String name) {
        return scores.stream().mapToDouble(score -> figure(score, name)).sum();
    }

    private static void gauge(
            MeterRegistry meters, String name, String description, Supplier<Number> value, String... tags) {
        Gauge.builder("headroom.score." + name, value)
                .description(description)
                .tags(tags)
                .register(meters);
    }

    private static double mean(List<OutputSummary> scores, String figure) {
        return scores.stream()
                .filter(score -> score.figures().containsKey(figure))
                .mapToDouble(score -> figure(score, figure))
                .average()
                .orElse(Double.NaN);
    }

    /** A total over grids would let a calm one hide another that breaks its promise. */
    private static double worstExcess(List<OutputSummary> scores, String exceeded) {
        Map<String, List<OutputSummary>> byGrid = scores.stream().collect(Collectors.groupingBy(OutputSummary::site));
        return byGrid.values().stream()
                .mapToDouble(grid -> excess(grid, exceeded))
                .max()
                .orElse(0);
    }

    /** (count - sum of p) / sqrt(sum of p(1 - p)). The count is lowered by 1 so that one bad hour is never a pattern. */
    private static double excess(List<OutputSummary> scores, String exceeded) {
        double surplus = -1;
        double variance = 0;
        for (OutputSummary score : scores) {
            double risk = figure(score, "risk");
            surplus += figure(score, exceeded) - risk;
            variance += risk * (1 - risk);
        }
        return variance > 0 ? surplus / Math.sqrt(variance) : 0;
    }

    private static double figure(OutputSummary score, String name) {
        return score.figures().getOrDefault(name, 0.0);
    }
}
