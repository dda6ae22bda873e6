package dev.headroom.model.grid.program;

import dev.headroom.model.conic.WarmStart;
import dev.headroom.model.grid.layout.LineLoading;
import dev.headroom.model.grid.layout.LineSide;
import dev.headroom.model.grid.network.Branch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one solve leaves for the next: its solution and the lines that were nearly full. Safe to share by threads. */
public final class LastSolution {
    private static final double WORTH_WATCHING = 0.97;

    public final WarmStart point;
    private final Map<Integer, List<LineSide>> sidesByRow = new HashMap<>();
    private final long retainedBytes;

    public LastSolution(DispatchProgram program, WarmStart point, LineLoading loading) {
        this.point = point;
        List<Branch> branches = program.layout.network.branches();
        for (LineSide side : loading.loadedPast(WORTH_WATCHING)) {
            sidesByRow
                    .computeIfAbsent(branches.get(side.branch()).index(), row -> new ArrayList<>())
                    .add(side);
        }
        retainedBytes = Math.max(
                point.retainedBytes() + 128L * sidesByRow.size(),
                256L
                        * (program.layout.network.source().generators().size()
                                + program.watched().size()
                                + 4));
    }

    /** Lines are matched by their row of the case, so the network may have changed in the meantime. */
    public void watchLines(DispatchProgram program) {
        List<Branch> branches = program.layout.network.branches();
        List<LineSide> sides = new ArrayList<>();
        for (int k = 0; k < branches.size(); k++) {
            for (LineSide earlier : sidesByRow.getOrDefault(branches.get(k).index(), List.of())) {
                sides.add(new LineSide(k, earlier.sign(), earlier.cause()));
            }
        }
        program.watch(sides.stream().filter(program::lacks).toList());
    }

    /** Roughly what it holds on to, for caches that are bounded by weight. */
    public long retainedBytes() {
        return retainedBytes;
    }
}
