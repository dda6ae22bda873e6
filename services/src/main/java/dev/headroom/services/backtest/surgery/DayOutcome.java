package dev.headroom.services.backtest.surgery;

import dev.headroom.planning.surgery.ListScore;
import java.util.List;

/**
 * What came of one model's plan for one day.
 *
 * @param roomsForUnplaced one for each surgeon, and each case of a team, that was left with no room
 * @param k the standard deviations that the plan kept in hand
 * @param cutShort whether the search ended at its time limit, so that fewer rooms might have done
 */
record DayOutcome(
        int cases, int unplaced, int roomsForUnplaced, double k, boolean cutShort, List<ListScore.RoomOutcome> rooms) {
    int roomsNeeded() {
        return rooms.size() + roomsForUnplaced;
    }
}
