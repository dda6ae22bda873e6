package dev.headroom.services.backtest.grid;

import dev.headroom.model.Status;
import dev.headroom.model.grid.Breach;
import java.time.Instant;
import java.util.List;

/** One model's plan for one interval, and the limits that the real errors then broke. */
record IntervalOutcome(
        Instant start, Status status, double cost, double reserveUp, double reserveDown, List<Breach> broken) {}
