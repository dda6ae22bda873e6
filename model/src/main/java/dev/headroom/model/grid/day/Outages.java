package dev.headroom.model.grid.day;

import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** The lines that may be lost, and where each one's flow then goes. */
final class Outages {
    private static final int MOST_NAMED = 10;
    private static final double SMALL_PART = 0.04;

    final DayRules.Contingencies asked;
    final List<String> warnings = new ArrayList<>();
    private final IntList lost = new IntList();

    /** For each line that may be lost, the part of its flow that every other line takes on. */
    private final double[][] parts;

    /** By line, the outages of whose flow it takes on more than a small part. */
    private final int[][] largeOutages;

    /** The sizes of those parts. */
    private final double[][] largeParts;

    private final Wires wires;

    Outages(Wires wires, DayRules.Contingencies asked) {
        this.wires = wires;
        this.asked = asked;
        parts = new double[wires.lines()][];
        Set<Integer> listed = Set.copyOf(asked.lines());
        List<String> bridges = new ArrayList<>();
        BitSet splitting = asked.allLines() || !listed.isEmpty() ? Bridges.of(wires) : new BitSet();
        for (int line = 0; line < wires.lines(); line++) {
            Branch branch = wires.branch(line);
            boolean wanted = asked.allLines() || listed.contains(branch.index());
            if (wanted && splitting.get(line)) {
                bridges.add(branch.from() + "-" + branch.to() + " (row " + branch.index() + ")");
            } else if (wanted && branch.from() != branch.to()) {
                add(line);
            }
        }
        largeOutages = new int[any() ? parts.length : 0][];
        largeParts = new double[largeOutages.length][];
        IntList large = new IntList();
        for (int line = 0; line < largeOutages.length; line++) {
            large.truncate(0);
            for (int i = 0; i < lost.size(); i++) {
                if (Math.abs(part(line, lost.get(i))) > SMALL_PART) {
                    large.add(lost.get(i));
                }
            }
            largeOutages[line] = large.toArray();
            largeParts[line] = new double[large.size()];
            for (int i = 0; i < large.size(); i++) {
                largeParts[line][i] = Math.abs(part(line, large.get(i)));
            }
        }
        if (!bridges.isEmpty()) {
            warnings.add("the outage of " + bridges.size() + " line(s) is skipped, since each would split the network: "
                    + String.join(", ", bridges.subList(0, Math.min(MOST_NAMED, bridges.size())))
                    + (bridges.size() > MOST_NAMED ? " and " + (bridges.size() - MOST_NAMED) + " more" : ""));
        }
    }

    private void add(int line) {
        double[] transfer = new double[wires.buses];
        transfer[wires.network.position(wires.branch(line).from())] += 1;
        transfer[wires.network.position(wires.branch(line).to())] -= 1;
        double[] flows = wires.network.flowChanges(transfer);
        flows[line] = 0;
        // Summed over the other lines, since 1 less the line's own part has no digits left for a bus tie.
        double detour = 0;
        int from = wires.branch(line).from();
        for (int k = 0; k < flows.length; k++) {
            detour += (wires.branch(k).from() == from ? flows[k] : 0)
                    - (wires.branch(k).to() == from ? flows[k] : 0);
        }
        for (int k = 0; k < flows.length; k++) {
            flows[k] /= detour;
        }
        lost.add(line);
        parts[line] = flows;
    }

    boolean any() {
        return lost.size() > 0;
    }

    boolean mayLose(int line) {
        return line < parts.length && parts[line] != null;
    }

    double part(int line, int lostLine) {
        return parts[lostLine][line];
    }

    /** By line, no less than it carries after any outage. */
    double[] ceilings(double[] flows) {
        double largestMw = 0;
        for (double mw : flows) {
            largestMw = Math.abs(mw) > largestMw ? Math.abs(mw) : largestMw;
        }
        double[] ceilings = new double[flows.length];
        for (int line = 0; line < flows.length; line++) {
            double added = SMALL_PART * largestMw;
            for (int i = 0; i < largeOutages[line].length; i++) {
                double mw = largeParts[line][i] * Math.abs(flows[largeOutages[line][i]]);
                added = mw > added ? mw : added;
            }
            ceilings[line] = Math.abs(flows[line]) + added;
        }
        return ceilings;
    }

    /** The outage after which this line carries most; -1 if it carries nothing after any. */
    int worst(int line, double[] flows) {
        int culprit = -1;
        double worst = 0;
        for (int i = 0; i < lost.size(); i++) {
            double after = Math.abs(flowAfter(line, lost.get(i), flows));
            if (after > worst && lost.get(i) != line) {
                worst = after;
                culprit = lost.get(i);
            }
        }
        return culprit;
    }

    double flowAfter(int line, int lostLine, double[] flows) {
        return flows[line] + parts[lostLine][line] * flows[lostLine];
    }

    long retainedBytes() {
        return 9L * lost.size() * wires.lines();
    }
}
