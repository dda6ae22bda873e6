package dev.headroom.model.estimate.operations;

import dev.headroom.model.estimate.visits.Prior;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Goes through past operations day by day. Each day is predicted from the days before it and dealt into rooms, a
 * provider's cases side by side, and each room's total is set against its prediction. So the scores hold all that a
 * plan will meet: long tails, rare types, slow days and drift. They depend on the operations, and not on their order.
 */
public final class TheatreReplay {
    /** Days before this many operations have been seen are only learned from. */
    private static final int WARM_UP = 20;
    /** A room counts as full at about the margin that will come out. Its exact value hardly matters. */
    private static final double FILLING_MARGIN = 2;
    /** A quantile is believed once this many rooms are expected beyond it. */
    private static final int FEWEST_BEYOND = 3;

    private static final int FEWEST_ROOMS = 30;
    private static final int LATEST_ROOMS = 1000;

    private static final Comparator<Operation> DEALING =
            Comparator.comparing(Operation::provider).thenComparingLong(Operation::lot);

    private final OperationLengths lengths;
    private final double roomMinutes;
    private final double turnoverMinutes;
    private final List<Double> scores = new ArrayList<>();

    public TheatreReplay(List<Operation> operations, Prior defaults, double roomMinutes, double turnoverMinutes) {
        this.roomMinutes = roomMinutes;
        this.turnoverMinutes = turnoverMinutes;
        lengths = new OperationLengths(defaults);
        int seen = 0;
        for (List<Operation> day : operations.stream()
                .sorted(Operation.ORDER)
                .collect(Collectors.groupingBy(Operation::day, TreeMap::new, Collectors.toList()))
                .values()) {
            if (seen >= WARM_UP) {
                score(day);
            }
            day.forEach(lengths::learn);
            seen += day.size();
        }
    }

    /** How many past rooms a margin at this risk takes. */
    public static long roomsNeeded(double risk) {
        return Math.max(FEWEST_ROOMS, (long) Math.ceil(FEWEST_BEYOND / risk));
    }

    /** The length of an operation that follows them all. */
    public CaseLength length(String provider, String type, @Nullable Double bookedMinutes) {
        return lengths.of(provider, type, bookedMinutes);
    }

    /** How many of the latest rooms {@link #model} looks at. */
    public int rooms(double risk) {
        return (int) Math.min(scores.size(), Math.max(LATEST_ROOMS, 2 * roomsNeeded(risk)));
    }

    /** Calibrated on the latest rooms, or unimodal while they are too few for this risk. */
    public RiskModel model(double risk) {
        return scores.size() < roomsNeeded(risk)
                ? new RiskModel.Unimodal()
                : RiskModel.Calibrated.of(scores.subList(scores.size() - rooms(risk), scores.size()));
    }

    private void score(List<Operation> day) {
        double planned = 0;
        double variance = 0;
        double excess = 0;
        for (Operation operation : day.stream().sorted(DEALING).toList()) {
            CaseLength next = lengths.of(operation.provider(), operation.type(), null);
            double added = next.sd() * next.sd();
            if (variance > 0 && planned + next.mean() + FILLING_MARGIN * Math.sqrt(variance + added) > roomMinutes) {
                scores.add(excess / Math.sqrt(variance));
                planned = 0;
                variance = 0;
                excess = 0;
            }
            planned += next.mean() + turnoverMinutes;
            variance += added;
            excess += operation.minutes() - next.mean();
        }
        scores.add(excess / Math.sqrt(variance));
    }
}
