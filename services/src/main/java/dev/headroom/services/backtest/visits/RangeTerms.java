package dev.headroom.services.backtest.visits;

import dev.headroom.model.Require;
import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.LimitChoice;
import dev.headroom.services.backtest.report.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits and prices that a {@code range} policy gives every shift and booking. */
record RangeTerms(
        List<LimitChoice> limits,
        @Nullable Double absentWaitingCost,
        @Nullable Double idleCost) {
    static final RangeTerms NONE = new RangeTerms(List.of(), null, null);

    /** Each limit is on a shift's total of one kind of minutes. */
    static RangeTerms read(Fields settings) {
        double level = Require.between("limitLevel", settings.number("limitLevel", 0), 0, 0.9999);
        List<LimitChoice> limits = new ArrayList<>();
        for (Map.Entry<String, Costs> kind : List.of(
                Map.entry("maxWaiting", new Costs(1, 0, 0, true)),
                Map.entry("maxIdle", new Costs(0, 1, 0)),
                Map.entry("maxOvertime", new Costs(0, 0, 1)))) {
            Double max = amount(settings, kind.getKey());
            if (max != null) {
                limits.add(new LimitChoice(kind.getValue(), level, max));
            }
        }
        return new RangeTerms(limits, amount(settings, "absentWaitingCost"), amount(settings, "idleCost"));
    }

    private static @Nullable Double amount(Fields settings, String name) {
        return settings.has(name) ? Require.nonnegative(name, settings.number(name)) : null;
    }

    Shift on(Shift shift) {
        return shift.withLimits(limits)
                .withEachBooking(booking -> booking.withRangePrices(absentWaitingCost, idleCost));
    }

    /** A policy's name with only the settings that belong to its model. */
    static String without(String label) {
        return label.replaceAll(":(maxWaiting|maxIdle|maxOvertime|limitLevel|absentWaitingCost|idleCost)=[^:]*", "");
    }

    /** Sentences, each followed by a space. */
    String howToGive() {
        return (limits.isEmpty() ? "" : "Give each shift \"limits\": " + Json.MAPPER.valueToTree(limits) + ". ")
                + (absentWaitingCost == null
                        ? ""
                        : "Give each booking an absentWaitingCost of " + Figures.plain(absentWaitingCost) + ". ")
                + (idleCost == null ? "" : "Give each booking an idleCost of " + Figures.plain(idleCost) + ". ");
    }
}
