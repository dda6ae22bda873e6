package dev.headroom.model.surgery;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves an assignment within the rooms that it opens, by moving and swapping cases.
 *
 * <p>Good allocations fill their rooms nearly to the minute, and few moves lead from one to another. So a room may be
 * overloaded, at a price that rises while it stays so and falls while every room fits.
 */
final class Annealing {
    private static final double HOT = 0.2;
    private static final double COLD = 0.02;
    private static final int MOVES_PER_CASE = 8;

    private final Theatre theatre;
    private final Incumbent incumbent;
    private final Effort effort;
    private final SplittableRandom random = new SplittableRandom(1);
    /** What a typical move changes the cost by. */
    private final double costScale;
    /** The price of a minute of overload at which a typical move's cost and minutes weigh the same. */
    private final double minuteScale;

    Annealing(Theatre theatre, Incumbent incumbent, Effort effort) {
        this.theatre = theatre;
        this.incumbent = incumbent;
        this.effort = effort;
        double spread = IntStream.range(0, theatre.cases)
                .mapToObj(j -> theatre.pricesOf(j).summaryStatistics())
                .mapToDouble(prices -> prices.getAverage() - prices.getMin())
                .average()
                .orElse(0);
        costScale = Math.max(spread, 1e-4 * incumbent.ceiling() / theatre.rooms);
        double minutes = IntStream.range(0, theatre.cases)
                .mapToDouble(j -> theatre.durations.load(new int[] {j}))
                .average()
                .orElse(0);
        minuteScale = 4 * costScale / Math.max(minutes, 1e-9);
    }

    /** Offers the incumbent whatever it meets on the way. Every case must have a room. */
    void improve(Loads loads, int sweeps) {
        int[] rooms = IntStream.range(0, theatre.rooms).filter(loads::isOpen).toArray();
        double[] penalty = new double[theatre.rooms];
        Arrays.fill(penalty, minuteScale);
        double pace = Math.min(0.1, 10.0 / sweeps);
        incumbent.offer(loads.assignment);
        for (int sweep = 0; sweep < sweeps && rooms.length > 1 && !effort.outOfTime(); sweep++) {
            double temperature = costScale * HOT * Math.pow(COLD / HOT, (double) sweep / sweeps);
            boolean fitted = false;
            for (int move = 0; move < MOVES_PER_CASE * theatre.cases; move++) {
                if (tryMove(loads, rooms, penalty, temperature) && loads.fits()) {
                    fitted = true;
                    if (loads.cost() < incumbent.cutoff()) {
                        incumbent.offer(loads.assignment);
                    }
                }
            }
            for (int r : rooms) {
                double factor = fitted || loads.fits() ? 1 - pace : loads.excess(r) > 0 ? 1 + pace : 1 - pace / 10;
                penalty[r] = Math.max(0.01 * minuteScale, Math.min(1e3 * minuteScale, penalty[r] * factor));
            }
            effort.spend(2L * MOVES_PER_CASE * theatre.cases);
        }
    }

    private boolean tryMove(Loads loads, int[] rooms, double[] penalty, double temperature) {
        int j = random.nextInt(theatre.cases);
        int other = random.nextInt(4) == 0 ? Theatre.NOWHERE : random.nextInt(theatre.cases);
        int from = loads.assignment[j];
        int to = other == Theatre.NOWHERE ? rooms[random.nextInt(rooms.length)] : loads.assignment[other];
        if (from == to
                || !theatre.allowed[to].get(j)
                || (other != Theatre.NOWHERE && !theatre.allowed[from].get(other))) {
            return false;
        }
        double change = loads.costAfter(from, other, j)
                + loads.costAfter(to, j, other)
                + penalty[from] * (loads.excessAfter(from, other, j) - loads.excess(from))
                + penalty[to] * (loads.excessAfter(to, j, other) - loads.excess(to));
        if (change > 0 && (change > 12 * temperature || random.nextDouble() > Math.exp(-change / temperature))) {
            return false;
        }
        loads.move(j, to);
        if (other != Theatre.NOWHERE) {
            loads.move(other, from);
        }
        return true;
    }
}
