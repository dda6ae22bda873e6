package dev.headroom.model.clinic;

import dev.headroom.model.Require;

/** Holds the worst-case chance of ending more than {@code minutes} past the horizon to {@code probability}. */
public record OvertimeRisk(double probability, double minutes) {
    public OvertimeRisk {
        Require.chance("probability", probability);
        Require.nonnegative("minutes", minutes);
    }
}
