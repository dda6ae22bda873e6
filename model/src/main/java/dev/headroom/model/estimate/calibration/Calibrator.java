package dev.headroom.model.estimate.calibration;

import dev.headroom.model.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Calibrates a grid's margins by replaying its history, day by day. The answer depends on the arguments alone: earlier
 * calls leave only checkpoints, and one is used only when every day up to it is unchanged. Not thread-safe.
 */
public final class Calibrator {
    private static final Duration LEAST_MEMORY = Duration.ofDays(365);
    private static final Duration MOST_MEMORY = Duration.ofDays(730);
    private static final int HALF_LIVES_REMEMBERED = 4;
    private static final double LEAST_HALF_LIFE_DAYS = 3;
    private static final int LAST_DAYS_KEPT = 4;
    private static final int DAYS_BETWEEN_CHECKPOINTS = 60;

    private static final long BYTES_PER_FIT = 2200;
    private static final long BYTES_PER_OUTLOOK = 900;
    private static final long BYTES_PER_SCORE = 40;
    private static final long BYTES_PER_REFERENCE = 4;

    private final PointRoles roles;
    private final double risk;
    private final double halfLifeDays;
    private final Duration memory;
    private final List<Checkpoint> checkpoints = new ArrayList<>();

    /** The state after the window's day at {@code index}, and the fingerprint of the days up to it. */
    private record Checkpoint(int index, long fingerprint, ReplayState state) {}

    /** {@code risk} is each side's, and {@code halfLife} is the regression's, taken as at least three days. */
    public Calibrator(PointRoles roles, double risk, Duration halfLife) {
        this.roles = roles;
        this.risk = Require.chance("risk", risk);
        double seconds = Require.positive("halfLife", (double) halfLife.toSeconds());
        halfLifeDays = Math.max(LEAST_HALF_LIFE_DAYS, seconds / ReplayDay.SECONDS);
        memory = memory(halfLife);
    }

    /** History that starts longer than this before its newest interval has no effect. */
    public static Duration memory(Duration halfLife) {
        Duration wanted = halfLife.multipliedBy(HALF_LIVES_REMEMBERED);
        return wanted.compareTo(LEAST_MEMORY) < 0
                ? LEAST_MEMORY
                : wanted.compareTo(MOST_MEMORY) > 0 ? MOST_MEMORY : wanted;
    }

    /** {@code history} is sorted by start. */
    public Calibration calibrate(List<PastErrors> history) {
        List<ReplayDay> days = ReplayDay.split(history, memory);
        long[] fingerprints = new long[days.size()];
        for (int k = 0; k < fingerprints.length; k++) {
            fingerprints[k] = days.get(k).fingerprint(k == 0 ? 0 : fingerprints[k - 1], roles);
        }
        checkpoints.removeIf(saved -> saved.index >= days.size() || saved.fingerprint != fingerprints[saved.index]);
        Checkpoint last = checkpoints.isEmpty()
                ? new Checkpoint(
                        -1,
                        0,
                        ReplayState.before(days.isEmpty() ? 0 : days.get(0).number(), roles, risk))
                : checkpoints.get(checkpoints.size() - 1);
        ReplayState state = last.state;
        for (int k = last.index + 1; k < days.size(); k++) {
            state = state.next(days.get(k), roles, halfLifeDays);
            if (isKept(k, days.size())) {
                checkpoints.add(new Checkpoint(k, fingerprints[k], state));
            }
        }
        checkpoints.removeIf(saved -> !isKept(saved.index, days.size()));
        double[][] correlation = ResidualCorrelation.of(days, roles, state.latest(), halfLifeDays);
        return new Calibration(roles, risk, state.latest(), state.judgedHours(), correlation);
    }

    private static boolean isKept(int index, int days) {
        return index >= days - LAST_DAYS_KEPT || (index + 1) % DAYS_BETWEEN_CHECKPOINTS == 0;
    }

    /** An estimate of the heap that the checkpoints hold. The history itself is not kept. */
    public long retainedBytes() {
        long bytes = 0;
        int scores = 0;
        for (Checkpoint saved : checkpoints) {
            scores = saved.state.scores().size();
            bytes += 2 * (BYTES_PER_OUTLOOK + BYTES_PER_FIT * roles.size()) + BYTES_PER_REFERENCE * scores;
        }
        return bytes + BYTES_PER_SCORE * scores;
    }
}
