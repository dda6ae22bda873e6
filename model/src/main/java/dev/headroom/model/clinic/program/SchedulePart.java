package dev.headroom.model.clinic.program;

/** Names the parts of a program, so that a warm start finds each again when others have come or gone. */
public enum SchedulePart {
    STARTS(1),
    BLOCK(2),
    SCENARIO(3),
    PRICES(4),
    OVERTIME(5),
    COST_PATHS(6),
    ZERO_PATHS(7);

    private final long code;

    SchedulePart(long code) {
        this.code = code;
    }

    public long of(int index) {
        return of(0, index);
    }

    /** For a part that a program holds several times. */
    public long of(int copy, int index) {
        return ((code + 64L * copy) << 40) + index;
    }
}
