package dev.headroom.services.backtest.surgery;

import dev.headroom.planning.event.Visit;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The operations that began in one clinic on one calendar day, in the order of their ids, which tells no outcome. */
record TheatreDay(String clinic, LocalDate date, List<Visit> operations) {

    /** Earliest first. */
    static List<TheatreDay> of(List<Visit> operations, ZoneId zone) {
        return operations.stream()
                .sorted(Comparator.comparing(Visit::id))
                .collect(Collectors.groupingBy(
                        visit -> Map.entry(visit.clinic(), LocalDate.ofInstant(visit.start(), zone))))
                .entrySet()
                .stream()
                .map(day -> new TheatreDay(day.getKey().getKey(), day.getKey().getValue(), day.getValue()))
                .sorted(Comparator.comparing(TheatreDay::date).thenComparing(TheatreDay::clinic))
                .toList();
    }

    Instant start() {
        return operations.stream()
                .map(Visit::start)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
