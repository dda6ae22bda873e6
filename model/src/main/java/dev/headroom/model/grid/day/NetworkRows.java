package dev.headroom.model.grid.day;

import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.simplex.LinearRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/**
 * One interval's balances and line limits. A line's row joins when the line is overloaded, and a bus's penalty when its
 * price passes that penalty.
 */
final class NetworkRows {
    private static final double BROKEN_MW = 1e-6;
    private static final int LINES_PER_ROUND = 10;

    /** A line gives way only at this multiple of what its buses would cost, so only where they cannot help. */
    private static final double LAST_RESORT = 1e3;

    private final IntervalSection section;
    private final Plant plant;
    private final Wires wires;
    private final int states;

    /** By state, as of the last look. */
    final double[][] flows;

    /** The keys of the lines' and outages' rows, and of the buses' penalties. */
    final List<Long> watched = new ArrayList<>();

    final List<Long> slacks = new ArrayList<>();

    NetworkRows(IntervalSection section, int states, IntervalBasis start) {
        this.section = section;
        this.states = states;
        plant = section.plant;
        wires = plant.wires;
        flows = new double[states][];
        for (int state = 0; state < states; state++) {
            for (int island = 0; island < wires.hub.length; island++) {
                int from = wires.islandStart[island];
                LinearRow sum = new LinearRow()
                        .plus(
                                1,
                                wires.ones,
                                section.first + plant.injection(state, from),
                                wires.islandStart[island + 1] - from);
                section.row(Part.BALANCE.key(island, state), sum, 0, 0);
                addSlacks(state, wires.hub[island]);
            }
        }
        for (long key : start.active()) {
            restore(Part.of(key), Part.member(key), Part.detail(key));
        }
    }

    /** The basis may be that of another network, so whatever does not fit is left out. */
    private void restore(Part part, int member, int detail) {
        if (part == Part.BUS_SLACK && member < wires.buses && detail / 2 < states) {
            addSlacks(detail / 2, member);
        } else if (part == Part.LINE && member < wires.lines() && detail < states) {
            addLine(detail, member);
        } else if (part == Part.OUTAGE
                && member < wires.lines()
                && plant.outages.mayLose(detail / 2)
                && Double.isFinite(wires.emergencyMw[member])) {
            addOutage(member, detail / 2, detail % 2 == 0 ? 1 : -1);
        }
    }

    static double penalty(DayRules rules, int state) {
        return state == 0 ? rules.penalties().unserved() : rules.penalties().reserve();
    }

    static double lastResort(DayRules rules) {
        return LAST_RESORT
                * (rules.penalties().unserved() + 2 * rules.penalties().reserve());
    }

    boolean addOverloaded() {
        Set<Integer> lines = new LinkedHashSet<>();
        for (int state = 0; state < states; state++) {
            flows[state] = wires.flows(section.vertex.quantities(), section.first + plant.injection(state, 0));
            double[] own = flows[state];
            int inState = state;
            lines.addAll(worst(
                    k -> Math.max(own[k] - wires.mostMw[k], wires.leastMw[k] - own[k]),
                    k -> Part.LINE.key(k, inState)));
        }
        // A line that is overloaded in one state is often about to be in the others.
        for (int line : lines) {
            for (int state = 0; state < states; state++) {
                addLine(state, line);
            }
        }
        return addOverloadedByOutages() || !lines.isEmpty();
    }

    private boolean addOverloadedByOutages() {
        if (!plant.outages.any()) {
            return false;
        }
        double[] ceilings = plant.outages.ceilings(flows[0]);
        int[] lost = new int[wires.lines()];
        double[] mw = new double[lost.length];
        for (int k = 0; k < lost.length; k++) {
            lost[k] = ceilings[k] > wires.emergencyMw[k] ? plant.outages.worst(k, flows[0]) : -1;
            mw[k] = lost[k] < 0 ? 0 : plant.outages.flowAfter(k, lost[k], flows[0]);
        }
        List<Integer> lines = worst(
                k -> Math.abs(mw[k]) - wires.emergencyMw[k] - section.quantity(plant.outageExcess(k)),
                k -> outageKey(k, lost[k], mw[k]));
        lines.forEach(k -> addOutage(k, lost[k], Math.signum(mw[k])));
        return !lines.isEmpty();
    }

    private List<Integer> worst(IntToDoubleFunction excessMw, IntToLongFunction key) {
        List<Integer> lines = new ArrayList<>();
        for (int k = 0; k < wires.lines(); k++) {
            if (excessMw.applyAsDouble(k) > BROKEN_MW && !section.has(key.applyAsLong(k))) {
                lines.add(k);
            }
        }
        int most = Math.max(LINES_PER_ROUND, watched.size() / states);
        if (lines.size() > most) {
            lines.sort(Comparator.comparingDouble(
                    k -> -excessMw.applyAsDouble(k) / (1 + Math.min(wires.mostMw[k], -wires.leastMw[k]))));
        }
        return lines.subList(0, Math.min(most, lines.size()));
    }

    /** Adds, for each state and direction, the penalty of the bus whose price passes it furthest. */
    boolean addWorthwhileSlacks() {
        boolean added = false;
        for (int state = 0; state < states; state++) {
            double[] prices = section.prices(state);
            int dearest = -1;
            double highest = penalty(plant.rules, state) * (1 + 1e-9);
            for (int at = 0; at < prices.length; at++) {
                if (Math.abs(prices[at]) > highest && !section.has(Part.BUS_SLACK.key(at, 2 * state))) {
                    highest = Math.abs(prices[at]);
                    dearest = at;
                }
            }
            if (dearest >= 0) {
                addSlacks(state, dearest);
                added = true;
            }
        }
        return added;
    }

    private void addSlacks(int state, int at) {
        for (int side = 0; side < 2; side++) {
            // Where it costs the same, a shortage is put where there is demand.
            double rank = (wires.bus(at).demandMw() > 0) == (side == 0) ? 0 : 2;
            long key = Part.BUS_SLACK.key(at, 2 * state + side);
            if (section.penalty(key, plant.injection(state, at), 1 - 2 * side, penalty(plant.rules, state), rank)) {
                slacks.add(key);
            }
        }
    }

    private void addLine(int state, int line) {
        long key = Part.LINE.key(line, state);
        if (section.has(key)) {
            return;
        }
        Branch branch = wires.branch(line);
        addSlacks(state, wires.placeOf(branch.from()));
        addSlacks(state, wires.placeOf(branch.to()));
        LinearRow row = wires.addFlow(new LinearRow(), 1, line, section.first + plant.injection(state, 0));
        double loop = wires.loopFlowMw(line);
        if (loop < wires.leastMw[line] || loop > wires.mostMw[line]) {
            section.penalty(
                    Part.LINE_EXCESS.key(line, 0),
                    plant.lineExcess(line),
                    loop > wires.mostMw[line] ? 1 : -1,
                    lastResort(plant.rules),
                    0);
            row.plus(-1, section.first + plant.lineExcess(line));
        }
        section.row(key, row, wires.leastMw[line] - loop, wires.mostMw[line] - loop);
        watched.add(key);
    }

    private void addOutage(int line, int lost, double sign) {
        double part = plant.outages.part(line, lost);
        section.penalty(
                Part.OUTAGE_EXCESS.key(line, 0),
                plant.outageExcess(line),
                1,
                plant.rules.penalties().outage(),
                0);
        LinearRow row = new LinearRow().plus(-1, section.first + plant.outageExcess(line));
        wires.addFlow(wires.addFlow(row, sign, line, section.first), sign * part, lost, section.first);
        double loop = sign * (wires.loopFlowMw(line) + part * wires.loopFlowMw(lost));
        section.row(outageKey(line, lost, sign), row, Double.NEGATIVE_INFINITY, wires.emergencyMw[line] - loop);
        watched.add(outageKey(line, lost, sign));
    }

    private static long outageKey(int line, int lost, double flow) {
        return Part.OUTAGE.key(line, 2 * lost + (flow > 0 ? 0 : 1));
    }
}
