package dev.headroom.services.processing;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what is seen each second into health, and into the decision to start Kafka Streams afresh. */
final class Verdicts {
    private static final long UNREADY_SECONDS = 10;
    private static final long FIRST_PATIENCE_SECONDS = 30;

    /** Kafka needs this long after an outage to end the transactions that were left open. */
    private static final long GRACE_SECONDS = 20;

    private static final long PROVEN_SECONDS = 10;
    private static final int RESTARTS_UNTIL_DEAD = 3;

    /** {@code trouble} says what is not moving, and is null when all is. */
    record Sight(@Nullable String trouble, boolean ended, boolean restoring, boolean kafkaAnswers) {}

    private @Nullable String trouble;
    private long now;
    private long lastWell;
    private long lastTrouble;
    private long lastExcused;
    private long lastAway;
    private int fruitless;

    /** Takes what is seen at a second of a monotonic count from 0, and says whether to start afresh. */
    synchronized boolean see(long second, Sight sight) {
        now = second;
        trouble = sight.trouble;
        if (trouble == null) {
            lastWell = now;
            fruitless = now - lastTrouble >= PROVEN_SECONDS ? 0 : fruitless;
        } else {
            lastTrouble = now;
        }
        lastExcused = trouble == null || sight.restoring ? now : lastExcused;
        if (!sight.kafkaAnswers) {
            lastAway = now;
            fruitless = 0;
            return false;
        }
        long waited = now - lastExcused;
        boolean restart = sight.ended
                ? fruitless < RESTARTS_UNTIL_DEAD || waited >= FIRST_PATIENCE_SECONDS
                : waited >= FIRST_PATIENCE_SECONDS << Math.min(fruitless, 4) && now - lastAway >= GRACE_SECONDS;
        fruitless += restart ? 1 : 0;
        return restart;
    }

    synchronized void restarted(long second) {
        now = second;
        lastExcused = now;
    }

    synchronized long stalledSeconds() {
        return now - lastWell;
    }

    synchronized Optional<String> whyStalled() {
        return stalledSeconds() >= UNREADY_SECONDS ? Optional.ofNullable(trouble) : Optional.empty();
    }

    /** Whether starting afresh has been tried often enough, with Kafka there, to show that it does not help. */
    synchronized boolean isHopeless() {
        return fruitless >= RESTARTS_UNTIL_DEAD && trouble != null;
    }
}
