package dev.headroom.services.backtest.surgery;

import dev.headroom.planning.event.Visit;
import dev.headroom.services.files.rows.OperationRows;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the providers that cannot be one person, as where an export gives the department for the surgeon. */
final class Teams {
    /** A surgeon may start in the next room while the last is closing, but does not spend this much of the time in two. */
    private static final double OVERLAPPING_SHARE = 0.15;

    private static final double LONGEST_AVERAGE_DAY_MINUTES = 16 * 60;

    private Teams() {}

    static List<String> among(List<TheatreDay> days) {
        Map<String, List<List<Visit>>> daysByProvider = days.stream()
                .flatMap(day ->
                        day.operations().stream().collect(Collectors.groupingBy(Visit::provider)).values().stream())
                .collect(Collectors.groupingBy(own -> own.get(0).provider()));
        return daysByProvider.entrySet().stream()
                .filter(provider -> provider.getKey().equals(OperationRows.UNKNOWN) || isTeam(provider.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private static boolean isTeam(List<List<Visit>> days) {
        double minutes = 0;
        double overlapping = 0;
        for (List<Visit> day : days) {
            double busyUntil = Double.NEGATIVE_INFINITY;
            for (Visit visit :
                    day.stream().sorted(Comparator.comparing(Visit::start)).toList()) {
                double start = visit.start().toEpochMilli() / 60_000.0;
                minutes += visit.minutes();
                overlapping += Math.max(0, Math.min(busyUntil - start, visit.minutes()));
                busyUntil = Math.max(busyUntil, start + visit.minutes());
            }
        }
        return overlapping > OVERLAPPING_SHARE * minutes || minutes > LONGEST_AVERAGE_DAY_MINUTES * days.size();
    }
}
