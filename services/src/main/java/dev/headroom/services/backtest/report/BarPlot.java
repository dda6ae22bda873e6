package dev.headroom.services.backtest.report;

import java.util.List;

/** Draws horizontal bars with their confidence intervals. Lengths are percentages, so text keeps its size on a phone. */
final class BarPlot {
    private static final int MOST_TICK_CHARACTERS = 14;

    private BarPlot() {}

    static void draw(Chart.Bars chart, Report report, Markup page) {
        Chart.Reference reference = chart.reference();
        // Cutting the default's own bar would play down what it costs.
        double kept = chart.bars().stream()
                .filter(bar -> report.isDefault(bar.label()))
                .mapToDouble(Chart.Bar::value)
                .filter(Double::isFinite)
                .reduce(reference == null ? 0 : reference.value(), Math::max);
        Axis x = Axis.covering(Outliers.ordinaryBars(chart.bars(), kept), 0, 100);
        page.add(
                "<figcaption>{}<span>{}{}</span></figcaption><div class=\"bars\">",
                chart.title(),
                chart.unit(),
                reference == null ? "" : "; the dashed line is " + reference.label());
        for (Chart.Bar bar : chart.bars()) {
            String style = report.styleOf(bar.label());
            page.add(
                    "<span class=\"{}\">{}</span><svg class=\"{}\" height=\"24\" aria-hidden=\"true\">",
                    style,
                    report.marked(bar.label()),
                    style);
            x.ticks().forEach(tick -> upright("grid", x.pixel(tick), page));
            if (!Double.isNaN(bar.value())) {
                draw(bar, x, page);
            }
            if (reference != null) {
                upright("reference", x.pixel(reference.value()), page);
            }
            page.add(
                    "</svg><span class=\"{}\">{}</span>\n",
                    style,
                    Double.isNaN(bar.value()) ? "-" : Axis.label(bar.value(), 3));
        }
        ticks(x, page);
        page.add("</div>");
        chart.bars().stream()
                .filter(bar -> !Double.isNaN(bar.value()) && !(x.holds(bar.value()) && x.holds(bar.high())))
                .forEach(bar -> page.add(
                        "<p>Cut short to keep the others readable: {} reaches {}{}.</p>",
                        bar.label(),
                        Axis.label(bar.value(), 3),
                        bar.high() > bar.low()
                                ? " [" + Axis.label(bar.low(), 3) + ", " + Axis.label(bar.high(), 3) + "]"
                                : ""));
    }

    private static void draw(Chart.Bar bar, Axis x, Markup svg) {
        double end = x.clipped(bar.value());
        svg.add(
                "<rect class=\"bar\" x=\"{}%\" y=\"4\" width=\"{}%\" height=\"16\"/>",
                Math.min(x.pixel(0), end), Math.abs(end - x.pixel(0)));
        if (!x.holds(bar.value())) {
            svg.add("<line class=\"cut\" x1=\"90%\" x2=\"94%\" y1=\"22\" y2=\"2\"/>");
        } else if (bar.high() > bar.low()) {
            svg.add(
                    "<line class=\"whisker\" x1=\"{}%\" x2=\"{}%\" y1=\"12\" y2=\"12\"/>",
                    x.clipped(bar.low()), x.clipped(bar.high()));
        }
    }

    private static void upright(String style, double at, Markup svg) {
        svg.add("<line class=\"{}\" x1=\"{}%\" x2=\"{}%\" y2=\"24\"/>", style, at, at);
    }

    /** Long numbers would run together, so then only the ends are named. */
    private static void ticks(Axis x, Markup page) {
        List<Double> all = x.ticks();
        boolean fit =
                all.stream().mapToInt(tick -> Axis.label(tick, 9).length()).sum() <= MOST_TICK_CHARACTERS;
        page.add("<span></span><svg height=\"18\" aria-hidden=\"true\">");
        for (double tick : fit ? all : List.of(all.get(0), all.get(all.size() - 1))) {
            page.add("<text class=\"middle\" x=\"{}%\" y=\"14\">{}</text>", x.pixel(tick), Axis.label(tick, 9));
        }
        page.add("</svg>");
    }
}
