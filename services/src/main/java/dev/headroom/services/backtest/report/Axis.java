package dev.headroom.services.backtest.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Maps values to pixels, between round numbers that are whole steps apart. */
record Axis(long firstStep, long lastStep, double step, double fromPixel, double toPixel) {
    private static final int TICKS = 5;

    static Axis covering(DoubleStream values, double fromPixel, double toPixel) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double most = range.getMax() > least ? range.getMax() : least + 1;
        double rough = (most - least) / TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(1, 2, 5)
                .map(multiple -> multiple * power)
                .filter(candidate -> candidate >= rough)
                .findFirst()
                .orElse(10 * power);
        return new Axis((long) Math.floor(least / step), (long) Math.ceil(most / step), step, fromPixel, toPixel);
    }

    double pixel(double value) {
        return fromPixel
                + (toPixel - fromPixel) * (value / step - (double) firstStep) / (double) (lastStep - firstStep);
    }

    List<Double> ticks() {
        return LongStream.rangeClosed(firstStep, lastStep)
                .mapToObj(index -> (double) index * step)
                .toList();
    }

    boolean holds(double value) {
        return value >= (double) firstStep * step - 1e-9 * step && value <= (double) lastStep * step + 1e-9 * step;
    }

    /** The pixel, or the end of the axis for a value beyond it. */
    double clipped(double value) {
        return pixel(Math.max((double) firstStep * step, Math.min((double) lastStep * step, value)));
    }

    /** To so many digits, but never short of the units. */
    static String label(double value, int digits) {
        if (!Double.isFinite(value) || Math.abs(value) >= 1000) {
            return Figures.whole(value);
        }
        return Figures.plain(BigDecimal.valueOf(Math.rint(value * 1e9) / 1e9)
                .round(new MathContext(digits))
                .doubleValue());
    }
}
