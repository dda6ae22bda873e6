package dev.headroom.services.access;

/** What a route may demand with {@code @Secured}. */
public final class Roles {
    /** Seeing plans, estimates and metrics. */
    public static final String READ = "READ";
    /** Sending events, and spending the processor on a solve. */
    public static final String WRITE = "WRITE";

    private Roles() {}
}
