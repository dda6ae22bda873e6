package dev.headroom.services.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Published plans as a few lines of clock times, minutes and MW. */
record PlanText(ZoneId zone) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);

    String schedule(JsonNode plan) {
        List<JsonNode> appointments = plan.path("appointments").valueStream().toList();
        String title = format(
                "Schedule for %s, %s %s-%s",
                plan.path("provider").asText(), day(plan), time(plan, "start"), time(plan, "end"));
        StringBuilder text = heading(title, plan);
        if (appointments.stream().anyMatch(appointment -> appointment.has("previousStart"))) {
            text.append(row("was", appointments, appointment -> time(appointment, "previousStart")));
        }
        text.append(row("starts", appointments, appointment -> time(appointment, "start")));
        text.append(row("wait, min", appointments, appointment -> whole(appointment.path("expectedWait"))));
        return text.append(format(
                        "  expect %.0f min of overtime and a cost of %.0f (equal slots %.0f, worst case %.0f)\n",
                        plan.path("expectedOvertime").asDouble(),
                        plan.path("expectedCost").asDouble(),
                        plan.at("/equalSlots/expectedCost").asDouble(),
                        plan.path("worstCaseCost").asDouble()))
                .toString();
    }

    String allocation(JsonNode plan) {
        StringBuilder text = heading(format("Operating rooms, %s from %s", day(plan), time(plan, "start")), plan);
        for (JsonNode room : plan.path("rooms")) {
            String id = room.path("id").asText();
            text.append(format(
                    "  %s  overtime risk %.1f%%\n",
                    id, 100 * room.path("overtimeRisk").asDouble()));
            plan.path("cases")
                    .valueStream()
                    .filter(surgery -> surgery.path("room").asText().equals(id))
                    .sorted(Comparator.comparing(Published::start))
                    .collect(Collectors.groupingBy(
                            surgery -> surgery.path("provider").asText() + ", "
                                    + surgery.path("type").asText(),
                            LinkedHashMap::new,
                            Collectors.mapping(surgery -> time(surgery, "start"), Collectors.joining(" "))))
                    .forEach((work, starts) -> text.append(format("    %-22s %s\n", work, starts)));
        }
        return text.toString();
    }

    /** Every second hour of a day's dispatches, beside the reserves that were shown {@code before}, if any. */
    String dispatches(List<JsonNode> day, List<JsonNode> before) {
        List<JsonNode> hours = everyOther(day);
        boolean revised = !before.isEmpty() && day(before.get(0)).equals(day(day.get(0)));
        StringBuilder text =
                new StringBuilder(format("Grid dispatch, %s, %d hours, in MW", day(day.get(0)), day.size()));
        if (revised) {
            double was = meanReserve(before);
            double now = meanReserve(day);
            text.append(format(": reserves %s from %.0f to %.0f\n", now > was ? "widen" : "narrow", was, now));
            text.append("  why: ")
                    .append(Collections.max(
                                    day,
                                    Comparator.comparingDouble(
                                            hour -> hour.at("/totals/reserveUp").asDouble()))
                            .path("reason")
                            .asText());
        }
        text.append('\n').append(row("hour", hours, hour -> time(hour, "start")));
        text.append(row("generators", hours, total("generation")))
                .append(row("wind", hours, total("wind")))
                .append(row("curtailed", hours, total("curtailed")));
        if (revised) {
            text.append(row("up, before", everyOther(before), total("reserveUp")));
        }
        return text.append(row("reserve up", hours, total("reserveUp")))
                .append(row("down", hours, total("reserveDown")))
                .append(revised ? "" : ramp(day))
                .toString();
    }

    /** The first run of hours in which the cheapest generator climbs as fast as it may; empty if there is none. */
    private String ramp(List<JsonNode> day) {
        double[] mw = day.stream()
                .mapToDouble(hour -> hour.at("/generators/0/mw").asDouble())
                .toArray();
        IntPredicate climbs = t -> t + 1 < mw.length && mw[t + 1] - mw[t] > SimulatedGrid.RAMP_MW_AN_HOUR - 0.01;
        return IntStream.range(0, mw.length)
                .filter(climbs)
                .mapToObj(from -> {
                    int to = IntStream.iterate(from, t -> t + 1)
                            .filter(climbs.negate())
                            .findFirst()
                            .orElseThrow();
                    return format(
                            "  generator 1 climbs at its ramp of %.0f MW an hour, from %.0f at %s to %.0f at %s\n",
                            SimulatedGrid.RAMP_MW_AN_HOUR,
                            mw[from],
                            time(day.get(from), "start"),
                            mw[to],
                            time(day.get(to), "start"));
                })
                .findFirst()
                .orElse("");
    }

    /** The reserve up, averaged over the dispatches; 0 for none. */
    static double meanReserve(List<JsonNode> dispatches) {
        return dispatches.stream()
                .mapToDouble(dispatch -> dispatch.at("/totals/reserveUp").asDouble())
                .average()
                .orElse(0);
    }

    private static StringBuilder heading(String title, JsonNode plan) {
        long revision = plan.path("revision").asLong();
        StringBuilder text = new StringBuilder(title);
        if (revision > 1) {
            text.append(format(
                    ", REVISED (revision %d)\n  why: %s",
                    revision, plan.path("reason").asText()));
        }
        if (plan.hasNonNull("message")) {
            text.append("\n  ").append(plan.path("message").asText());
        }
        return text.append('\n');
    }

    private static String row(String label, List<JsonNode> items, Function<JsonNode, String> cell) {
        return items.stream()
                .map(item -> format("%6s", cell.apply(item)))
                .collect(Collectors.joining("", format("  %-10s", label), "\n"));
    }

    private static List<JsonNode> everyOther(List<JsonNode> items) {
        return IntStream.range(0, items.size())
                .filter(i -> i % 2 == 0)
                .mapToObj(items::get)
                .toList();
    }

    private static Function<JsonNode, String> total(String field) {
        return dispatch -> whole(dispatch.path("totals").path(field));
    }

    private static String whole(JsonNode number) {
        return Long.toString(Math.round(number.asDouble()));
    }

    private String day(JsonNode plan) {
        return DAY.format(Published.start(plan).atZone(zone));
    }

    private String time(JsonNode holder, String field) {
        return holder.hasNonNull(field)
                ? TIME.format(OffsetDateTime.parse(holder.path(field).asText()).atZoneSameInstant(zone))
                : "-";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
