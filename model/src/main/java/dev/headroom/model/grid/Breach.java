package dev.headroom.model.grid;

/** A limit that a dispatch breaks, and by how much. */
public record Breach(Kind kind, String limit, double mw) {

    public enum Kind {
        /** Supply against demand, shares against 1, or the plan's generators and links against the problem's. */
        BALANCE,
        RESERVE_UP,
        RESERVE_DOWN,
        GENERATOR,
        LOAD,
        /** A branch's rating or angle limit, or an HVDC link's range. */
        LINE
    }
}
