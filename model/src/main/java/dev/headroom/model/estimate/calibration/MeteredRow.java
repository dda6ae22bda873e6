package dev.headroom.model.estimate.calibration;

/**
 * An ended interval by point. A point that does not count has NaN for both its forecast and its error.
 *
 * @param knownDay the last {@link ReplayDay} that had ended by noon of the day before this interval
 */
@SuppressWarnings("ArrayRecordComponent")
record MeteredRow(IntervalTime time, long knownDay, double[] forecast, double[] errors) {
    static MeteredRow of(PastErrors past, PointRoles roles) {
        double[] forecast = roles.inOrder(past.forecast());
        double[] errors = roles.inOrder(past.errors());
        for (int i = 0; i < errors.length; i++) {
            if (Double.isNaN(forecast[i] + errors[i])) {
                forecast[i] = Double.NaN;
                errors[i] = Double.NaN;
            }
        }
        long day = Math.floorDiv(past.start().getEpochSecond(), ReplayDay.SECONDS);
        return new MeteredRow(IntervalTime.of(past.start(), past.end()), day - 2, forecast, errors);
    }

    boolean has(int point) {
        return !Double.isNaN(errors[point]);
    }
}
