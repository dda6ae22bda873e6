package dev.headroom.model.grid.day;

import java.util.List;

/** The kinds of an interval's columns and rows. A key names one, so that a basis carries over to another program. */
enum Part {
    SEGMENT,
    RESERVE,
    FARM,
    LINK,
    BUS_SLACK,
    RAMP_EXCESS,
    LINE_EXCESS,
    OUTAGE_EXCESS,
    LOSS_EXCESS,
    BALANCE,
    TOP,
    BOTTOM,
    MOST_UP,
    MOST_DOWN,
    LOSS,
    RAMP,
    LINE,
    OUTAGE;

    private static final List<Part> ALL = List.of(values());
    private static final int BITS = 28;
    private static final int MASK = (1 << BITS) - 1;

    /** {@code member} is a mover, a place or a line, and {@code detail} tells its parts of this kind apart. */
    @SuppressWarnings("EnumOrdinal") // Keys are never stored.
    long key(int member, int detail) {
        return ((long) ordinal() << (2 * BITS)) | ((long) member << BITS) | detail;
    }

    static Part of(long key) {
        return ALL.get((int) (key >> (2 * BITS)));
    }

    static int member(long key) {
        return (int) (key >> BITS) & MASK;
    }

    static int detail(long key) {
        return (int) key & MASK;
    }
}
