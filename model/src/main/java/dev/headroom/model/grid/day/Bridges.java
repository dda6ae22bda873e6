package dev.headroom.model.grid.day;

import dev.headroom.model.linear.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** Finds the lines whose loss would split an island: those of a spanning forest that no other line's loop runs along. */
final class Bridges {
    private Bridges() {}

    static BitSet of(Wires wires) {
        int[][] ends = new int[wires.lines()][];
        IntList[] linesAt = new IntList[wires.buses];
        Arrays.setAll(linesAt, at -> new IntList());
        for (int line = 0; line < ends.length; line++) {
            ends[line] = new int[] {
                wires.placeOf(wires.branch(line).from()),
                wires.placeOf(wires.branch(line).to())
            };
            linesAt[ends[line][0]].add(line);
            linesAt[ends[line][1]].add(line);
        }
        int[] depth = new int[wires.buses];
        int[] lineUp = new int[wires.buses];
        BitSet forest = new BitSet();
        IntList reached = new IntList();
        for (int root : wires.hub) {
            depth[root] = 1;
            reached.add(root);
        }
        for (int next = 0; next < reached.size(); next++) {
            int at = reached.get(next);
            for (int k = 0; k < linesAt[at].size(); k++) {
                int line = linesAt[at].get(k);
                int other = ends[line][0] + ends[line][1] - at;
                if (depth[other] == 0) {
                    depth[other] = depth[at] + 1;
                    lineUp[other] = line;
                    forest.set(line);
                    reached.add(other);
                }
            }
        }
        BitSet bridges = (BitSet) forest.clone();
        for (int line = forest.nextClearBit(0); line < ends.length; line = forest.nextClearBit(line + 1)) {
            int[] climbers = ends[line].clone();
            while (climbers[0] != climbers[1]) {
                int deeper = depth[climbers[0]] > depth[climbers[1]] ? 0 : 1;
                int up = lineUp[climbers[deeper]];
                bridges.clear(up);
                climbers[deeper] = ends[up][0] + ends[up][1] - climbers[deeper];
            }
        }
        return bridges;
    }
}
