package dev.headroom.streams.clinic;

import dev.headroom.planning.event.Shift;
import dev.headroom.planning.plan.PlanId;
import org.jspecify.annotations.Nullable;

/** Hears of what happens to a task's shifts, inside the transaction in which it does. */
interface ShiftWatcher {
    /** It has a new booking, a new schedule or new estimates. */
    void changed(PlanId id);

    /** This version has been replaced by the {@code next} or, with none, retired. */
    void left(Shift shift, @Nullable Shift next);
}
