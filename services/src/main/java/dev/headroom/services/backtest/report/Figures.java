package dev.headroom.services.backtest.report;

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
}
