package dev.headroom.services.backtest.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plot in the HTML report. Values that are not finite are left out of the picture. */
public sealed interface Chart {
    String title();

    static Bars bars(String title, String unit, List<Bar> bars) {
        return new Bars(title, unit, bars, null);
    }

    static Lines lines(String title, String xLabel, String yLabel, List<Series> series) {
        return new Lines(title, xLabel, yLabel, series);
    }

    /** A value with a whisker from {@code low} to {@code high}. */
    record Bar(String label, double value, double low, double high) {
        public Bar(String label, double value) {
            this(label, value, value, value);
        }
    }

    /** A line across the bars to compare them with. */
    record Reference(String label, double value) {}

    record Bars(
            String title,
            String unit,
            List<Bar> bars,
            @Nullable Reference reference) implements Chart {
        public Bars {
            bars = List.copyOf(bars);
        }

        public Bars withReference(String label, double value) {
            return new Bars(title, unit, bars, new Reference(label, value));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Series are drawn, never compared.
    record Series(String name, double[] x, double[] y) {}

    record Lines(String title, String xLabel, String yLabel, List<Series> series) implements Chart {
        public Lines {
            series = List.copyOf(series);
        }
    }
}
