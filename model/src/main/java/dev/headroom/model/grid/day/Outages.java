package dev.headroom.model.grid.day;

import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The lines that may be lost, and where each one's flow then goes. */
final class Outages {
    private static final int MOST_NAMED = 10;

    final DayRules.Contingencies asked;
    final List<String> warnings = new ArrayList<>();
    private final IntList lost = new IntList();

    /** For each line that may be lost, the part of its flow that every other line takes on. */
    private final Map<Integer, double[]> parts = new HashMap<>();

    private final Wires wires;

    Outages(Wires wires, DayRules.Contingencies asked) {
        this.wires = wires;
        this.asked = asked;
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
        parts.put(line, flows);
    }

    boolean any() {
        return lost.size() > 0;
    }

    boolean mayLose(int line) {
        return parts.containsKey(line);
    }

    double part(int line, int lostLine) {
        return Objects.requireNonNull(parts.get(lostLine))[line];
    }

    /** For each line, the outage after which it carries most, and what it then carries. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Worst(int[] lost, double[] flowMw) {}

    Worst worst(double[] flows) {
        int[] culprit = new int[flows.length];
        double[] worst = new double[flows.length];
        for (int i = 0; i < lost.size(); i++) {
            int gone = lost.get(i);
            double[] taken = Objects.requireNonNull(parts.get(gone));
            double moved = flows[gone];
            for (int k = 0; k < flows.length; k++) {
                double after = flows[k] + taken[k] * moved;
                if (Math.abs(after) > Math.abs(worst[k]) && k != gone) {
                    worst[k] = after;
                    culprit[k] = gone;
                }
            }
        }
        return new Worst(culprit, worst);
    }

    long retainedBytes() {
        return 8L * lost.size() * wires.lines();
    }
}
