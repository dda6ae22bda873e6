package dev.headroom.model.clinic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Picks a limit on runs of no-shows from the show rates. */
final class NoShowRuns {
    private static final double ROUNDING = 1e-12;

    private NoShowRuns() {}

    /** The least limit that the rates allow and that independent shows keep with the given chance. */
    static int leastLimit(List<Appointment> appointments, double coverage) {
        double[] shows =
                appointments.stream().mapToDouble(Appointment::showProbability).toArray();
        int limit = 0;
        while (limit < shows.length
                && !(allow(shows, limit) && chanceOfLonger(shows, limit) <= (1 - coverage) * (1 + ROUNDING))) {
            limit++;
        }
        return limit;
    }

    /** Someone comes in every run of one more than the limit, so the rates there must sum to at least 1. */
    private static boolean allow(double[] shows, int limit) {
        return IntStream.range(0, shows.length - limit)
                .allMatch(
                        first -> Arrays.stream(shows, first, first + limit + 1).sum() >= 1 - ROUNDING);
    }

    private static double chanceOfLonger(double[] shows, int limit) {
        double[] byRun = new double[limit + 1];
        byRun[0] = 1;
        double longer = 0;
        for (double comes : shows) {
            double alive = Arrays.stream(byRun).sum();
            longer += byRun[limit] * (1 - comes);
            for (int run = limit; run > 0; run--) {
                byRun[run] = byRun[run - 1] * (1 - comes);
            }
            byRun[0] = alive * comes;
        }
        return longer;
    }
}
