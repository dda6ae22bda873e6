package dev.headroom.model.clinic;

import dev.headroom.model.Require;

/**
 * The price of one minute of each kind of lost time.
 *
 * @param waitingOnlyIfPresent charge waiting only for people who come
 */
public record Costs(double waiting, double idle, double overtime, boolean waitingOnlyIfPresent) {
    public static final Costs DEFAULT = new Costs(1, 0, 1);

    public Costs {
        Require.nonnegative("waiting", waiting);
        Require.nonnegative("idle", idle);
        Require.nonnegative("overtime", overtime);
    }

    public Costs(double waiting, double idle, double overtime) {
        this(waiting, idle, overtime, false);
    }
}
