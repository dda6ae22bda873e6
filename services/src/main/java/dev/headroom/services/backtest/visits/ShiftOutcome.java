package dev.headroom.services.backtest.visits;

import java.util.List;

/**
 * How one shift would have gone under one policy, in minutes.
 *
 * @param starts the planned times, from the start of the shift
 * @param waits one for each patient who came
 * @param calls how many people had to be told a new time
 * @param planned false if the policy had no schedule for this shift, so that equal slots stood in
 */
record ShiftOutcome(
        List<Double> starts,
        List<Double> waits,
        double idle,
        double overtime,
        double cost,
        long calls,
        boolean planned) {
    /** The same shift, with a minute of overtime priced this much higher. */
    ShiftOutcome repriced(double extra) {
        return new ShiftOutcome(starts, waits, idle, overtime, cost + extra * overtime, calls, planned);
    }
}
