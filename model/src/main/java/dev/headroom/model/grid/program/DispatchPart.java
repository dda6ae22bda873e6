package dev.headroom.model.grid.program;

/** Names the parts of a dispatch program, so that a warm start still fits after units and lines have come and gone. */
enum DispatchPart {
    GENERATOR(1),
    LOAD(2),
    ISLAND(3),
    LINE(4),
    ANGLE(5),
    LINK(6),
    NETWORK(7);

    private final long family;

    DispatchPart(long family) {
        this.family = family;
    }

    long id(long member) {
        return (family << 40) + member;
    }
}
