package dev.headroom.planning.grid.meters;

/** Why a point's error in an interval is set aside. The stored forms hold the names. */
public enum Doubt {
    OUTLIER,
    FROZEN
}
