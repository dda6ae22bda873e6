package dev.headroom.services.backtest.visits;

import dev.headroom.model.Require;
import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.json.MaxMove;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.BookingSettings;
import dev.headroom.planning.settings.ClinicSettings;
import org.jspecify.annotations.Nullable;

/**
 * How history is replayed.
 *
 * @param shifts how many of the last shifts are planned; null for the later half, up to a limit
 * @param history how many of the clinic's latest visits each plan may learn from; null for all
 * @param horizon a shift's length, as a multiple of its expected work
 * @param stress how many times its recorded length each planned visit takes, unknown to the policies
 * @param roundTo the grid of appointment times, in minutes
 * @param breakMinutes a longer pause between a provider's visits starts a new shift
 * @param maxMove how far a told time may move, in minutes
 */
record Setup(
        @Nullable Integer shifts,
        @Nullable Integer history,
        double horizon,
        double stress,
        double roundTo,
        int breakMinutes,
        double maxMove) {

    Setup {
        if (shifts != null) {
            Require.between("--shifts", (int) shifts, 2, 10_000);
        }
        if (history != null) {
            Require.between("--history", (int) history, 0, 100_000);
        }
        Require.between("--horizon", horizon, 0.1, 10);
        Require.between("--stress", stress, 0.1, 10);
        Require.between("--round-to", roundTo, 0, 240);
        Require.between("--break", breakMinutes, 1, 1440);
        MaxMove.eitherWay("--max-move", maxMove);
    }

    ClinicSettings settings(Costs costs, ModelChoice model) {
        return ClinicSettings.DEFAULT.planningWith(
                costs, model, roundTo, BookingSettings.DEFAULT.withMaxMove(new MaxMove(maxMove, maxMove)));
    }
}
