package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final long MOST_WORK = 30_000_000;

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
        List<Map<Integer, Double>> links = new ArrayList<>();
        for (int bus = 0; bus < size; bus++) {
            links.add(new HashMap<>());
        }
        for (int k = 0; k < from.length; k++) {
            if (from[k] != to[k]) {
                join(links, from[k], to[k], susceptance[k]);
            }
        }
        reduce(links, busNumber);
    }

    private void reduce(List<Map<Integer, Double>> links, IntUnaryOperator busNumber) {
        long[] turn = new long[order.length];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int bus = 0; bus < order.length; bus++) {
            turn[bus] = turn(bus, links.get(bus).size());
            queue.add(turn[bus]);
        }
        long work = 0;
        for (int step = 0; step < order.length; ) {
            long next = queue.remove();
            int bus = (int) next;
            if (turn[bus] != next) {
                continue;
            }
            Map<Integer, Double> own = links.get(bus);
            double pivot = 0;
            double size = 0;
            for (double susceptance : own.values()) {
                pivot += susceptance;
                size += Math.abs(susceptance);
            }
            if (Math.abs(pivot) < SAFE_PIVOT * size && next < turn(0, WAITING)) {
                turn[bus] = turn(bus, WAITING + (long) (1e6 * (1 - Math.abs(pivot) / size)));
                queue.add(turn[bus]);
                continue;
            }
            if (!own.isEmpty() && !(Math.abs(pivot) > SINGULAR_PIVOT * size)) {
                throw new InvalidInputException(
                        "case",
                        "has reactances that cancel around bus " + busNumber.applyAsInt(bus)
                                + ", so its flows are not determined; correct BR_X there");
            }
            work += (long) own.size() * own.size();
            if (work > MOST_WORK) {
                throw new InvalidInputException("case", "is too densely meshed to factorise; give a smaller network");
            }
            turn[bus] = -1;
            takeOut(links, bus, step++, pivot);
            for (int neighbour : own.keySet()) {
                turn[neighbour] = turn(neighbour, links.get(neighbour).size());
                queue.add(turn[neighbour]);
            }
        }
    }

    private static long turn(int bus, long rank) {
        return rank << 32 | bus;
    }

    private void takeOut(List<Map<Integer, Double>> links, int bus, int step, double pivot) {
        Map<Integer, Double> own = links.get(bus);
        order[step] = bus;
        inversePivot[step] = own.isEmpty() ? 0 : 1 / pivot;
        int end = start[step];
        if (end + own.size() > neighbours.length) {
            neighbours = Arrays.copyOf(neighbours, 2 * (end + own.size()));
            fractions = Arrays.copyOf(fractions, neighbours.length);
        }
        for (Map.Entry<Integer, Double> link : own.entrySet()) {
            links.get(link.getKey()).remove(bus);
            neighbours[end] = link.getKey();
            fractions[end] = link.getValue() / pivot;
            for (int earlier = start[step]; earlier < end; earlier++) {
                join(links, neighbours[earlier], neighbours[end], fractions[earlier] * link.getValue());
            }
            end++;
        }
        start[step + 1] = end;
    }

    private static void join(List<Map<Integer, Double>> links, int bus, int other, double susceptance) {
        links.get(other).put(bus, links.get(bus).merge(other, susceptance, Double::sum));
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
