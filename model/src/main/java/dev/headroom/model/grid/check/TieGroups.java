package dev.headroom.model.grid.check;

import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Network;
import java.util.Arrays;

/** The sets of buses that branches of next to no reactance make into one. */
final class TieGroups {
    private static final double TIE_MW_PER_RADIAN = 1e7;

    private TieGroups() {}

    /** By bus, the position of one bus of its set. */
    static int[] of(Network network) {
        int[] leader = new int[network.buses().size()];
        Arrays.setAll(leader, bus -> bus);
        for (Branch branch : network.branches()) {
            if (Math.abs(branch.mwPerRadian()) >= TIE_MW_PER_RADIAN) {
                int to = find(leader, network.position(branch.to()));
                leader[find(leader, network.position(branch.from()))] = to;
            }
        }
        Arrays.setAll(leader, bus -> find(leader, bus));
        return leader;
    }

    private static int find(int[] leader, int start) {
        int bus = start;
        while (leader[bus] != bus) {
            leader[bus] = leader[leader[bus]];
            bus = leader[bus];
        }
        return bus;
    }
}
