package dev.headroom.services.backtest.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;

/** The theatre that each day is planned for, which a file of visits does not describe. */
record TheatreSetup(int rooms, double roomMinutes, double turnoverMinutes, double risk, double timeLimitSeconds) {
    static final int MOST_ROOMS = 100;

    TheatreSetup {
        Require.between("--rooms", rooms, 1, MOST_ROOMS);
        Require.between("--room-minutes", roomMinutes, 1, 1440);
        Require.between("--turnover", turnoverMinutes, 0, 1440);
        if (!(risk >= 1e-6 && risk <= 0.5)) {
            throw new InvalidInputException("--risk", risk, "give a chance from 0.000001 to 0.5, such as 0.05");
        }
        Require.between("--time-limit", timeLimitSeconds, 0.01, 3600);
    }
}
