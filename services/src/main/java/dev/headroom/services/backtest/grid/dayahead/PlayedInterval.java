package dev.headroom.services.backtest.grid.dayahead;

import dev.headroom.model.Status;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.services.backtest.grid.policy.Replayed;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The few figures that are kept of one interval under one policy.
 *
 * @param band null where the planner failed
 * @param surplusMw wind's error less the loads'; null where a forecast or a reading is missing
 * @param replayed null without a plan or a surplus, or where the replay failed
 */
public record PlayedInterval(
        LocalDate date,
        double hours,
        Status status,
        boolean fallsShort,
        double reserveUpMw,
        double reserveDownMw,
        @Nullable SurplusBand band,
        @Nullable Double surplusMw,
        @Nullable Replayed replayed) {}
