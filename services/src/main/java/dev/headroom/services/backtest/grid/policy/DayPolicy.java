package dev.headroom.services.backtest.grid.policy;

import dev.headroom.model.grid.Dispatch;
import dev.headroom.services.backtest.grid.history.ErrorLearner;
import dev.headroom.services.backtest.grid.history.PastDay;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to plan a grid's days, which come in order. */
public interface DayPolicy {
    /** No solve of a grid that the service can plan in time comes near this, so results do not depend on the clock. */
    Duration TIME_LIMIT = Duration.ofMinutes(10);

    /** A day's planning, which needs nothing more of the learner and so may run on another thread. */
    interface Job {
        /** A plan for each interval. {@code before} is that of the interval that ends as the day starts. */
        List<PastPlan> plan(@Nullable Dispatch before);
    }

    String name();

    /** Copies out what the learner knows now. */
    Job prepare(PastDay day, ErrorLearner learner);
}
