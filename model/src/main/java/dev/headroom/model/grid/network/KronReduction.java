package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;

/**
 * The sparse LDL' factorisation of a susceptance matrix, seen as taking buses out of the network one at a time and
 * joining their neighbours.
 *
 * <p>The bus with the fewest neighbours goes first, which keeps the factor sparse. Negative reactances can make a bus's
 * susceptances cancel; such a bus waits until its neighbours have gone. The last bus of each island is left with no
 * neighbour and becomes its angle reference.
 */
final class KronReduction {
    private static final double SAFE_PIVOT = 0.01;
    private static final double SINGULAR_PIVOT = 1e-10;
    private static final long WAITING = 1L << 30;
    private static final long MOST_WORK = 1_000_000_000;

    private final int[] order;
    private final int[] start;
    private final double[] inversePivot;
    private int[] neighbours;
    private double[] fractions;

    /** Branch {@code k} joins the positions {@code from[k]} and {@code to[k]}; {@code busNumber} is for messages. */
    KronReduction(int size, int[] from, int[] to, double[] susceptance, IntUnaryOperator busNumber) {
        order = new int[size];
        start = new int[size + 1];
        inversePivot = new double[size];
        neighbours = new int[2 * from.length];
        fractions = new double[2 * from.length];
        Links[] links = new Links[size];
        Arrays.setAll(links, bus -> new Links());
        for (int k = 0; k < from.length; k++) {
            if (from[k] != to[k]) {
                links[from[k]].append(to[k], susceptance[k]);
                links[to[k]].append(from[k], susceptance[k]);
            }
        }
        int[] slots = new int[size];
        Links none = new Links();
        for (int bus = 0; bus < size; bus++) {
            links[bus].rejoin(bus, bus, none, 0, slots);
        }
        reduce(links, slots, busNumber);
    }

    private void reduce(Links[] links, int[] slots, IntUnaryOperator busNumber) {
        long[] turn = new long[order.length];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int bus = 0; bus < order.length; bus++) {
            turn[bus] = turn(bus, links[bus].size);
            queue.add(turn[bus]);
        }
        long work = 0;
        for (int step = 0; step < order.length; ) {
            long next = queue.remove();
            int bus = (int) next;
            if (turn[bus] != next) {
                continue;
            }
            Links own = links[bus];
            double pivot = 0;
            double size = 0;
            for (int k = 0; k < own.size; k++) {
                pivot += own.susceptances[k];
                size += Math.abs(own.susceptances[k]);
                work += own.size + links[own.buses[k]].size;
            }
            if (Math.abs(pivot) < SAFE_PIVOT * size && next < turn(0, WAITING)) {
                turn[bus] = turn(bus, WAITING + (long) (1e6 * (1 - Math.abs(pivot) / size)));
                queue.add(turn[bus]);
                continue;
            }
            if (own.size > 0 && !(Math.abs(pivot) > SINGULAR_PIVOT * size)) {
                throw new InvalidInputException(
                        "case",
                        "has reactances that cancel around bus " + busNumber.applyAsInt(bus)
                                + ", so its flows are not determined; correct BR_X there");
            }
            if (work > MOST_WORK) {
                throw new InvalidInputException("case", "is too densely meshed to factorise; give a smaller network");
            }
            turn[bus] = -1;
            writeColumn(bus, step++, own, pivot);
            for (int k = 0; k < own.size; k++) {
                int neighbour = own.buses[k];
                links[neighbour].rejoin(neighbour, bus, own, own.susceptances[k] / pivot, slots);
                turn[neighbour] = turn(neighbour, links[neighbour].size);
                queue.add(turn[neighbour]);
            }
            links[bus] = new Links();
        }
    }

    private static long turn(int bus, long rank) {
        return rank << 32 | bus;
    }

    private void writeColumn(int bus, int step, Links own, double pivot) {
        order[step] = bus;
        inversePivot[step] = own.size == 0 ? 0 : 1 / pivot;
        start[step + 1] = start[step] + own.size;
        if (start[step + 1] > neighbours.length) {
            neighbours = Arrays.copyOf(neighbours, 2 * start[step + 1]);
            fractions = Arrays.copyOf(fractions, neighbours.length);
        }
        for (int k = 0; k < own.size; k++) {
            neighbours[start[step] + k] = own.buses[k];
            fractions[start[step] + k] = own.susceptances[k] / pivot;
        }
    }

    /** Turns injections into angles, in place. Each island's reference takes up what its injections leave over. */
    void solve(double[] values) {
        for (int step = 0; step < order.length; step++) {
            double injection = values[order[step]];
            if (injection != 0) {
                for (int k = start[step]; k < start[step + 1]; k++) {
                    values[neighbours[k]] += fractions[k] * injection;
                }
            }
        }
        for (int step = order.length - 1; step >= 0; step--) {
            double angle = values[order[step]] * inversePivot[step];
            for (int k = start[step]; k < start[step + 1]; k++) {
                angle += fractions[k] * values[neighbours[k]];
            }
            values[order[step]] = angle;
        }
    }

    /** Each bus's island, counted from 0. */
    int[] islands() {
        int[] island = new int[order.length];
        int count = 0;
        for (int step = order.length - 1; step >= 0; step--) {
            island[order[step]] = start[step] == start[step + 1] ? count++ : island[neighbours[start[step]]];
        }
        return island;
    }

    int entries() {
        return neighbours.length;
    }
}
