package dev.headroom.model.grid.network;

import java.util.List;
import java.util.Map;

/**
 * The parts of a case that it need not have.
 *
 * @param areas by bus number
 * @param rampsPerMinute in MW, by row of {@code mpc.gen}, for the generators that have a limit
 * @param branchLimits by row of {@code mpc.branch}, for the branches that have any
 */
public record CaseOptions(
        Map<Integer, Integer> areas,
        Map<Integer, Double> rampsPerMinute,
        Map<Integer, BranchLimits> branchLimits,
        List<DcLink> links) {
    public static final CaseOptions NONE = new CaseOptions(Map.of(), Map.of(), Map.of(), List.of());

    public CaseOptions {
        areas = Map.copyOf(areas);
        rampsPerMinute = Map.copyOf(rampsPerMinute);
        branchLimits = Map.copyOf(branchLimits);
        links = List.copyOf(links);
    }

    public BranchLimits limits(Branch branch) {
        return branchLimits.getOrDefault(branch.index(), BranchLimits.NONE);
    }
}
