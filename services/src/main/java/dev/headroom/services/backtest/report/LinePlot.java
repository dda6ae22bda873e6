package dev.headroom.services.backtest.report;

import java.util.Arrays;

/** Draws series on shared axes, with a legend. */
final class LinePlot {
    private static final double LEFT = 64;
    private static final double RIGHT = 500;
    private static final double TOP = 24;
    private static final double BOTTOM = 250;
    private static final int COLOURS = 10;

    private LinePlot() {}

    static void draw(Chart.Lines chart, Markup svg) {
        Axis x = Axis.covering(chart.series().stream().flatMapToDouble(s -> Arrays.stream(s.x())), LEFT, RIGHT);
        Axis y = Axis.covering(chart.series().stream().flatMapToDouble(s -> Arrays.stream(s.y())), BOTTOM, TOP);

        svg.add("<svg viewBox=\"0 0 520 290\" role=\"img\" aria-label=\"{}\">", chart.title());
        for (double tick : y.ticks()) {
            svg.add("<path class=\"grid\" d=\"M{} {}H{}\"/>", LEFT, y.pixel(tick), RIGHT);
            svg.add(
                    "<text class=\"end\" x=\"{}\" y=\"{}\">{}</text>",
                    LEFT - 6,
                    y.pixel(tick) + 4,
                    Axis.label(tick, 9));
        }
        for (double tick : x.ticks()) {
            svg.add(
                    "<text class=\"middle\" x=\"{}\" y=\"{}\">{}</text>",
                    x.pixel(tick),
                    BOTTOM + 16,
                    Axis.label(tick, 9));
        }
        svg.add("<text x=\"0\" y=\"12\">{}</text>", chart.yLabel());
        svg.add("<text class=\"middle\" x=\"{}\" y=\"{}\">{}</text>", (LEFT + RIGHT) / 2, BOTTOM + 34, chart.xLabel());
        for (int i = 0; i < chart.series().size(); i++) {
            svg.add("<path class=\"line c{}\" d=\"", i % COLOURS);
            trace(chart.series().get(i), x, y, svg);
            svg.add("\"/>");
        }
        svg.add("</svg><ul class=\"legend\">");
        for (int i = 0; i < chart.series().size(); i++) {
            svg.add(
                    "<li><i class=\"c{}\"></i>{}</li>",
                    i % COLOURS,
                    chart.series().get(i).name());
        }
        svg.add("</ul>");
    }

    private static void trace(Chart.Series series, Axis x, Axis y, Markup svg) {
        boolean joined = false;
        for (int i = 0; i < series.x().length; i++) {
            boolean known = Double.isFinite(series.x()[i]) && Double.isFinite(series.y()[i]);
            if (known) {
                svg.add(joined ? "L{} {}" : "M{} {}h0", x.pixel(series.x()[i]), y.pixel(series.y()[i]));
            }
            joined = known;
        }
    }
}
