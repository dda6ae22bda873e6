package dev.headroom.model.grid.day;

import dev.headroom.model.grid.GridShortfall;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells an operator what a plan cannot meet. */
final class ShortfallText {
    static final String EVERYWHERE = "the whole grid";
    private static final int MOST_NAMED = 3;

    /** Something that the plan may not do by itself; it {@code mends} if no surplus would be left. */
    record Remedy(String action, List<String> names, boolean mends) {}

    private ShortfallText() {}

    /** {@code worstCase} says that the covered risk is a bound and not an estimate. */
    static String of(
            List<GridShortfall> shortfalls,
            double risk,
            @Nullable Double coveredRisk,
            boolean worstCase,
            List<Remedy> remedies) {
        Map<GridShortfall.Kind, List<GridShortfall>> byKind = new EnumMap<>(GridShortfall.Kind.class);
        shortfalls.stream()
                .sorted(Comparator.comparingDouble(some -> -some.mw()))
                .forEach(some -> byKind.computeIfAbsent(some.kind(), any -> new ArrayList<>())
                        .add(some));
        List<String> sentences = new ArrayList<>();
        byKind.forEach((kind, all) -> sentences.add(sentence(kind, all)));
        if (coveredRisk != null) {
            sentences.add("The chance that errors pass the reserves is " + (worstCase ? "up to " : "about ")
                    + number(100 * coveredRisk) + "%, not " + number(100 * risk) + "%");
        }
        remedies.forEach(remedy -> sentences.add(
                remedy.action + " " + list(remedy.names) + (remedy.mends ? " would mend this" : " would ease this")));
        return String.join(". ", sentences) + ".";
    }

    private static String sentence(GridShortfall.Kind kind, List<GridShortfall> all) {
        String places = list(all.stream()
                .map(some -> number(some.mw()) + " MW "
                        + (some.where().startsWith("the ")
                                ? "in "
                                : kind == GridShortfall.Kind.RAMP || kind == GridShortfall.Kind.UNIT_OUTAGE
                                        ? "for "
                                        : some.where().startsWith("line") ? "on " : "at ")
                        + some.where())
                .toList());
        return switch (kind) {
            case UNSERVED -> "Demand goes unserved: " + places;
            case EXCESS -> "There is more supply than can be used: " + places;
            case RESERVE_UP -> "Reserve up is short by " + places;
            case RESERVE_DOWN -> "Reserve down is short by " + places;
            case RAMP -> "The ramp is passed by " + places;
            case UNIT_OUTAGE -> "The reserve against losing a unit is short by " + places;
            case LINE_OUTAGE -> "The emergency rating would be passed by " + places;
            case LINE -> "Phase shifts force an overload of " + places;
        };
    }

    private static String list(List<String> items) {
        int more = items.size() - MOST_NAMED;
        if (more > 0) {
            return String.join(", ", items.subList(0, MOST_NAMED)) + " and " + more + " more";
        }
        String last = items.get(items.size() - 1);
        return items.size() == 1 ? last : String.join(", ", items.subList(0, items.size() - 1)) + " and " + last;
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(Math.abs(value) < 1 ? 4 : 1, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
