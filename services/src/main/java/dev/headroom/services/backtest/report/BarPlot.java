package dev.headroom.services.backtest.report;

import java.util.stream.DoubleStream;

/** Draws horizontal bars with their confidence intervals. */
final class BarPlot {
    private static final double LEFT = 150;
    private static final double RIGHT = 460;
    private static final double TOP = 20;
    private static final double ROW = 24;

    private BarPlot() {}

    static void draw(Chart.Bars chart, Markup svg) {
        Chart.Reference reference = chart.reference();
        DoubleStream extent = DoubleStream.concat(
                DoubleStream.of(0, reference == null ? 0 : reference.value()),
                chart.bars().stream().flatMapToDouble(bar -> DoubleStream.of(bar.value(), bar.low(), bar.high())));
        Axis x = Axis.covering(extent, LEFT, RIGHT);
        double bottom = TOP + ROW * chart.bars().size();

        svg.add("<svg viewBox=\"0 0 520 {}\" role=\"img\" aria-label=\"{}\">", bottom + 38, chart.title());
        for (double tick : x.ticks()) {
            svg.add("<path class=\"grid\" d=\"M{} {}V{}\"/>", x.pixel(tick), TOP, bottom);
            svg.add(
                    "<text class=\"middle\" x=\"{}\" y=\"{}\">{}</text>",
                    x.pixel(tick),
                    bottom + 15,
                    Axis.label(tick, 9));
        }
        svg.add("<text class=\"middle\" x=\"{}\" y=\"{}\">{}</text>", (LEFT + RIGHT) / 2, bottom + 33, chart.unit());
        for (int row = 0; row < chart.bars().size(); row++) {
            draw(chart.bars().get(row), x, TOP + ROW * (row + 0.5), svg);
        }
        if (reference != null) {
            double at = x.pixel(reference.value());
            svg.add("<path class=\"reference\" d=\"M{} {}V{}\"/>", at, TOP - 4, bottom);
            svg.add("<text class=\"middle\" x=\"{}\" y=\"{}\">{}</text>", at, TOP - 8, reference.label());
        }
        svg.add("</svg>");
    }

    private static void draw(Chart.Bar bar, Axis x, double y, Markup svg) {
        svg.add("<text class=\"end\" x=\"{}\" y=\"{}\">{}</text>", LEFT - 8, y + 4, bar.label());
        if (!Double.isFinite(bar.value())) {
            return;
        }
        svg.add("<path class=\"bar\" d=\"M{} {}H{}\"/>", x.pixel(0), y, x.pixel(bar.value()));
        if (bar.high() > bar.low()) {
            svg.add(
                    "<path class=\"whisker\" d=\"M{} {}v8m0 -4H{}m0 -4v8\"/>",
                    x.pixel(bar.low()),
                    y - 4,
                    x.pixel(bar.high()));
        }
        svg.add("<text class=\"end\" x=\"520\" y=\"{}\">{}</text>", y + 4, Axis.label(bar.value(), 3));
    }
}
