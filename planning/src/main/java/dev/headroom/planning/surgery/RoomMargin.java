package dev.headroom.planning.surgery;

/**
 * What the calibrated model came to.
 *
 * @param k the standard deviations kept in hand
 * @param learned false while {@code k} is the unimodal model's, because {@code rooms} is below {@code roomsNeeded}
 * @param rooms how many rooms' worth of past operations it rests on
 */
public record RoomMargin(double k, boolean learned, int rooms, long roomsNeeded) {
    /** A smaller change is within the noise of a quantile. */
    private static final double NOTABLE = 0.2;

    boolean differsFrom(RoomMargin earlier) {
        return learned != earlier.learned || Math.abs(k - earlier.k) > NOTABLE;
    }
}
