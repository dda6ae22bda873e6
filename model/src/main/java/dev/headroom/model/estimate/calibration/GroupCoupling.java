package dev.headroom.model.estimate.calibration;

/**
 * One correlation for all pairs in a run of points, the farms or the loads. That is enough to standardise the surplus,
 * and keeps the replay linear in the number of points. The fields are faded sums over the day-ahead misses.
 */
record GroupCoupling(int from, int to, double missPairs, double scalePairs, double missSquares, double scaleSquares) {
    private static final double UNKNOWN = 0.5;

    static GroupCoupling unseen(int from, int to) {
        return new GroupCoupling(from, to, 0, 0, 0, 0);
    }

    GroupCoupling faded(double kept) {
        return new GroupCoupling(
                from, to, kept * missPairs, kept * scalePairs, kept * missSquares, kept * scaleSquares);
    }

    GroupCoupling with(ExpectedSurplus expected, MeteredRow row) {
        double misses = 0;
        double scales = 0;
        double squaredMisses = 0;
        double squaredScales = 0;
        for (int i = from; i < to; i++) {
            if (expected.covers(i)) {
                double miss = row.errors()[i] - expected.meanMw(i);
                misses += miss;
                squaredMisses += miss * miss;
                scales += expected.scaleMw(i);
                squaredScales += expected.scaleMw(i) * expected.scaleMw(i);
            }
        }
        double weight = row.time().weight();
        return new GroupCoupling(
                from,
                to,
                missPairs + weight * (misses * misses - squaredMisses),
                scalePairs + weight * (scales * scales - squaredScales),
                missSquares + weight * squaredMisses,
                scaleSquares + weight * squaredScales);
    }

    /** The square of the scale of the group's total. */
    double squaredScale(ExpectedSurplus expected) {
        double scales = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            scales += expected.scaleMw(i);
            squares += expected.scaleMw(i) * expected.scaleMw(i);
        }
        double ratio = missPairs / missSquares * (scaleSquares / scalePairs);
        double correlation = Double.isNaN(ratio) ? UNKNOWN : Math.max(0, Math.min(1, ratio));
        return correlation * scales * scales + (1 - correlation) * squares;
    }
}
