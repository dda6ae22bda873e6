package dev.headroom.model.surgery;

import dev.headroom.model.Deadline;
import java.time.Duration;

/** The search's clock, and a count of its work. The count shares out the time, so that a search can be repeated. */
final class Effort {
    private final Deadline deadline;
    private final Deadline ownLimit;
    private final double seconds;
    private long steps;

    Effort(Deadline deadline, double seconds) {
        this.deadline = deadline;
        this.seconds = seconds;
        this.ownLimit = Deadline.after(Duration.ofNanos((long) (seconds * 1e9)));
    }

    /** A new clock that starts now and runs for a share of this one's time. */
    Effort part(double share) {
        return new Effort(deadline, share * seconds);
    }

    boolean outOfTime() {
        return deadline.passed() || ownLimit.passed();
    }

    /** A step is about as long as one node of a knapsack search. */
    void spend(long more) {
        steps += more;
    }

    long steps() {
        return steps;
    }
}
