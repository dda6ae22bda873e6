package dev.headroom.model.grid.day;

import dev.headroom.model.linear.IntList;
import dev.headroom.model.simplex.LinearProgram;
import dev.headroom.model.simplex.LinearRow;
import dev.headroom.model.simplex.Vertex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One interval's share of a program: its block of quantities, and its columns and rows by key. */
final class IntervalSection {
    /** Every tie-break is about this much a MWh: far below any price, and far above rounding error. */
    private static final double TIE_BREAK = 1e-6;

    final LinearProgram program;
    final Vertex vertex;
    final Plant plant;

    /** Stands for an infinite bound. */
    final double hugeMw;

    /** Its first quantity. */
    final int first;

    private final int block;
    private final double hours;
    private final IntervalBasis start;
    private final IntList variables = new IntList();
    private long[] keys = new long[256];

    /** The variables of the parts that join only when they are needed. */
    private final Map<Long, Integer> joined = new HashMap<>();

    IntervalSection(
            LinearProgram program,
            Vertex vertex,
            int block,
            IntervalCase interval,
            IntervalBasis start,
            double hugeMw) {
        this.program = program;
        this.vertex = vertex;
        this.block = block;
        this.start = start;
        this.hugeMw = hugeMw;
        plant = interval.plant;
        hours = interval.hours;
        first = block * plant.width;
    }

    /** Adds a column that costs {@code price} a MWh. Of equally dear ones, that with the lower {@code rank} is used. */
    int column(long key, double least, double most, double price, double rank) {
        // The same part has nearly the same luck in every interval, so that equal units do not take turns.
        double tieBreak = TIE_BREAK * (rank + luck(key) + 0.1 * luck(31 * key + block + 1));
        return keep(
                key,
                program.column(block, finite(least), finite(most), hours * price, hours * tieBreak, start.has(key)));
    }

    void entry(int quantity, double perUnit) {
        program.entry(first + quantity, perUnit);
    }

    /** Adds, unless it is there, a column by which one quantity may give way at a penalty. */
    boolean penalty(long key, int quantity, double sign, double price, double rank) {
        if (has(key)) {
            return false;
        }
        joined.put(key, column(key, 0, hugeMw, price, rank));
        entry(quantity, sign);
        return true;
    }

    void row(long key, LinearRow row, double least, double most) {
        joined.put(key, keep(key, program.row(row, finite(least), finite(most), start.has(key))));
    }

    boolean has(long key) {
        return joined.containsKey(key);
    }

    /** The variable of a row or a penalty, or -1 if it has not joined. */
    int variable(long key) {
        return joined.getOrDefault(key, -1);
    }

    double quantity(int quantity) {
        return vertex.quantities()[first + quantity];
    }

    /** Per MWh. */
    double price(int quantity) {
        return vertex.prices()[first + quantity] / hours;
    }

    /** Per MWh and by place, what an injection in this state would save. */
    double[] prices(int state) {
        int from = first + plant.injection(state, 0);
        double[] prices = Arrays.copyOfRange(vertex.prices(), from, from + plant.wires.buses);
        for (int at = 0; at < prices.length; at++) {
            prices[at] /= hours;
        }
        return prices;
    }

    /** Per MWh, what raising the bounds of the row with this variable would cost. */
    double dual(int variable) {
        return vertex.dual(variable) / hours;
    }

    double finite(double mw) {
        return Double.isInfinite(mw) ? Math.signum(mw) * hugeMw : mw;
    }

    /** The keys of its basic columns and tight rows, sorted. */
    long[] active() {
        long[] active = new long[variables.size()];
        int count = 0;
        for (int k = 0; k < active.length; k++) {
            if (vertex.active(variables.get(k))) {
                active[count++] = keys[k];
            }
        }
        Arrays.sort(active, 0, count);
        return Arrays.copyOf(active, count);
    }

    private int keep(long key, int variable) {
        if (variables.size() == keys.length) {
            keys = Arrays.copyOf(keys, 2 * keys.length);
        }
        keys[variables.size()] = key;
        variables.add(variable);
        return variable;
    }

    private static double luck(long key) {
        long mixed = key * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return 1 + ((mixed ^ (mixed >>> 32)) & 0xFFFFFF) / (double) 0x1000000;
    }
}
