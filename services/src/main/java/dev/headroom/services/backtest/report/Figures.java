package dev.headroom.services.backtest.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Figures as a report writes them. One that is not known is a dash. */
public final class Figures {
    private Figures() {}

    public static String whole(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%,.0f", value);
    }

    public static String hundredths(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%,.2f", value);
    }

    public static String percent(@Nullable Double fraction) {
        return fraction == null ? "-" : String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
    }

    /** For a chart, which leaves out a value that is not finite. */
    public static double scaled(@Nullable Double value, double factor) {
        return value == null ? Double.NaN : factor * value;
    }

    public static String tenths(double value) {
        return String.format(Locale.ROOT, "%,.1f", value);
    }

    /** For a sentence: whole from 10 up, and otherwise to two digits. */
    public static String rough(double value) {
        return Math.abs(value) >= 10 || !Double.isFinite(value)
                ? whole(value)
                : plain(BigDecimal.valueOf(Math.rint(value * 1e4) / 1e4)
                        .round(new MathContext(2))
                        .doubleValue());
    }

    /** For a sentence: to a tenth of a per cent, or to two digits if that is finer. */
    public static String share(double fraction) {
        return (Math.abs(fraction) < 0.01 ? rough(100 * fraction) : plain(Math.rint(1000 * fraction) / 10)) + "%";
    }

    /** A ratio as so many per cent more or less. */
    public static String moreOrLess(double ratio) {
        return Double.isFinite(ratio)
                ? rough(100 * Math.abs(ratio - 1)) + (ratio < 1 ? "% less" : "% more")
                : "far more";
    }

    /** A setting, as it would be typed. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
