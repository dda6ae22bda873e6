package dev.headroom.model.estimate.visits;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * What a {@link Tally} says, before any shrinkage.
 *
 * @param visits the effective number of completed visits: the square of the sum of weights over the sum of squares
 * @param bookings the same for completed visits and no-shows together
 */
public record Summary(
        long completed,
        long untimed,
        long noShows,
        double visits,
        double mean,
        double variance,
        double bookings,
        double missRate,
        LongVisits setAside) {
    static final Summary NONE = new Summary(0, 0, 0, 0, 0, 0, 0, 0, LongVisits.NONE);

    /** Past this many visits, more make no difference to a prior. */
    private static final double PLENTY = 1000;

    /**
     * The figures to a few digits. Every provider's estimate leans on the clinic's, so all must be published again when
     * that changes; rounded, it seldom does.
     */
    Summary coarse() {
        return new Summary(
                0,
                0,
                0,
                digits(Math.min(visits, PLENTY), 2),
                digits(mean, 3),
                digits(variance, 2),
                digits(Math.min(bookings, PLENTY), 2),
                digits(missRate, 2),
                new LongVisits(0, setAside.fromMinutes(), null));
    }

    private static double digits(double value, int count) {
        return new BigDecimal(value).round(new MathContext(count)).doubleValue();
    }
}
