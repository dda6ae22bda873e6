package dev.headroom.model.grid;

/** Names the parts of a dispatch program, so that a warm start still fits after units and lines have come and gone. */
enum Section {
    GENERATOR(1),
    LOAD(2),
    ISLAND(3),
    LINE(4);

    private final long family;

    Section(long family) {
        this.family = family;
    }

    long id(long member) {
        return (family << 40) + member;
    }
}
