package dev.headroom.services.backtest.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Draws series on shared axes, with a legend. The lines stretch with the page, and the text does not. */
final class LinePlot {
    private static final double WIDTH = 1000;
    private static final double HEIGHT = 220;
    private static final int COLOURS = 6;

    private LinePlot() {}

    static void draw(Chart.Lines chart, Report report, Markup page) {
        // The first colour is the default's everywhere on the page.
        List<Chart.Series> series = chart.series().stream()
                .sorted(Comparator.comparing(each -> !report.isDefault(each.name())))
                .toList();
        Axis x = Axis.covering(series.stream().flatMapToDouble(s -> Arrays.stream(s.x())), 0, WIDTH);
        Axis y = Axis.covering(
                Outliers.ordinaryPoints(series.stream().flatMapToDouble(s -> Arrays.stream(s.y()))), HEIGHT, 0);
        page.add("<figcaption>{}<span>{}</span></figcaption>", chart.title(), chart.yLabel());
        page.add("<div class=\"plot\"><svg height=\"{}\" role=\"img\" aria-label=\"{}\">", HEIGHT, chart.title());
        axes(x, y, chart.xLabel(), page);
        for (int i = 0; i < series.size(); i++) {
            trace(series.get(i), i % COLOURS, x, y, page);
        }
        page.add("</svg></div><ul class=\"legend\">");
        for (int i = 0; i < series.size(); i++) {
            page.add(
                    "<li><i class=\"c{}\"></i>{}</li>",
                    i % COLOURS,
                    report.marked(series.get(i).name()));
        }
        page.add("</ul>");
        series.forEach(each -> stateClipped(each, y, page));
    }

    private static void axes(Axis x, Axis y, String xLabel, Markup svg) {
        for (double tick : y.ticks()) {
            svg.add("<line class=\"grid\" x2=\"100%\" y1=\"{}\" y2=\"{}\"/>", y.pixel(tick), y.pixel(tick));
            svg.add("<text class=\"end\" x=\"-6\" y=\"{}\">{}</text>", y.pixel(tick) + 4, Axis.label(tick, 9));
        }
        for (double tick : x.ticks()) {
            svg.add(
                    "<text class=\"middle\" x=\"{}%\" y=\"{}\">{}</text>",
                    100 * x.pixel(tick) / WIDTH, HEIGHT + 18, Axis.label(tick, 9));
        }
        svg.add("<text class=\"middle\" x=\"50%\" y=\"{}\">{}</text>", HEIGHT + 36, xLabel);
    }

    private static void trace(Chart.Series series, int colour, Axis x, Axis y, Markup svg) {
        svg.add(
                "<svg viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\"><path class=\"line c{}\" d=\"",
                WIDTH,
                HEIGHT,
                colour);
        boolean joined = false;
        for (int i = 0; i < series.x().length; i++) {
            boolean known = Double.isFinite(series.x()[i]) && Double.isFinite(series.y()[i]);
            if (known) {
                svg.add(joined ? "L{} {}" : "M{} {}h0", x.pixel(series.x()[i]), y.clipped(series.y()[i]));
            }
            joined = known;
        }
        svg.add("\"/></svg>");
        beyond(series, y)
                .forEach(i -> svg.add(
                        "<circle class=\"beyond c{}\" cx=\"{}%\" cy=\"{}\" r=\"3\"/>",
                        colour, 100 * x.pixel(series.x()[i]) / WIDTH, y.clipped(series.y()[i])));
    }

    private static void stateClipped(Chart.Series series, Axis y, Markup page) {
        DoubleSummaryStatistics clipped =
                beyond(series, y).mapToDouble(i -> series.y()[i]).summaryStatistics();
        if (clipped.getCount() == 1) {
            page.add(
                    "<p>The ring marks a value of {} beyond the axis: {}.</p>",
                    series.name(),
                    Axis.label(clipped.getMax(), 3));
        } else if (clipped.getCount() > 1) {
            page.add(
                    "<p>Rings mark {} values of {} beyond the axis, from {} to {}.</p>",
                    clipped.getCount(),
                    series.name(),
                    Axis.label(clipped.getMin(), 3),
                    Axis.label(clipped.getMax(), 3));
        }
    }

    private static IntStream beyond(Chart.Series series, Axis y) {
        return IntStream.range(0, series.y().length)
                .filter(i -> Double.isFinite(series.y()[i]) && !y.holds(series.y()[i]));
    }
}
