package dev.headroom.services.backtest.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static Report naming(String name) {
        ReportTable table =
                new ReportTable(List.of("policy", "cost"), List.of(List.of(name, "7.5"), List.of("b", "112.0")));
        List<Chart> charts = List.of(
                Chart.bars(name, name, List.of(new Chart.Bar(name, 7.5, 6, 9), new Chart.Bar("b", Double.NaN)))
                        .withReference(name, 8),
                Chart.lines(name, name, name, List.of(new Chart.Series(name, new double[] {1, 2, 3}, new double[] {
                    4, Double.NaN, 4
                }))));
        return new Report(
                name,
                new Advice(
                        Advice.Finding.USE_OTHER,
                        name,
                        name,
                        name,
                        List.of(new Advice.Change(name, name, 1, 2)),
                        List.of(name, name)),
                List.of(new Report.Compared(name, name, false)),
                List.of(name),
                List.of(new ReportSection(name, name, table, charts)));
    }

    private static String page(Chart chart) throws IOException {
        ReportTable table = new ReportTable(List.of("policy"), List.of());
        return HtmlReport.render(new Report(
                "",
                null,
                List.of(new Report.Compared("p500", "", true)),
                List.of(),
                List.of(new ReportSection("", "", table, List.of(chart)))));
    }

    private static Chart bars(double... values) {
        return Chart.bars(
                "",
                "",
                DoubleStream.of(values)
                        .mapToObj(value -> new Chart.Bar("p" + (int) value, value))
                        .toList());
    }

    private static String printed(Report report) {
        StringWriter text = new StringWriter();
        TextReport.print(report, new PrintWriter(text));
        return text.toString();
    }

    @Test
    void namesLineUpOnTheLeftAndFiguresOnTheRight() {
        assertThat(printed(naming("a")).lines())
                .endsWith("policy   cost", "------  -----", "a         7.5", "b       112.0");
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        assertThat(printed(naming("a\u001b[2J"))).contains("a?[2J").doesNotContain("\u001b");
    }

    @Test
    void markupInNamesStaysText() throws IOException {
        assertThat(HtmlReport.render(naming("\"><b>{}&")))
                .contains("&quot;&gt;&lt;b&gt;{}&amp;")
                .doesNotContain("<b>");
    }

    @Test
    void thePageHasItsPlotsAndNeedsNothingElse() throws IOException {
        assertThat(HtmlReport.render(naming("a")))
                .contains("class=\"bar\"", "class=\"whisker\"", "class=\"line c0\"")
                .doesNotContain("NaN", "<script", "src=", "href=", "url(");
    }

    @Test
    void anAxisRunsBetweenRoundNumbers() {
        Axis axis = Axis.covering(DoubleStream.of(-3, 17), 100, 350);
        assertThat(axis.ticks()).containsExactly(-5.0, 0.0, 5.0, 10.0, 15.0, 20.0);
        assertThat(axis.pixel(10)).isCloseTo(250, within(1e-9));
    }

    @Test
    void aFarBarIsCutAndItsValueStated() throws IOException {
        assertThat(page(bars(3, 4, 900)))
                .contains("width=\"60.0%\"", "width=\"80.0%\"", "class=\"cut\"", "p900 reaches 900.");
        assertThat(page(bars(3, 4, 7))).doesNotContain("class=\"cut\"", "reaches");
        assertThat(page(bars(3, 4, 500))).contains("p500 (default)").doesNotContain("class=\"cut\"", "reaches");
        assertThat(page(bars(0, 0, 7))).doesNotContain("class=\"cut\"", "reaches");
    }

    @Test
    void aSpikeInALineIsRingedAndItsValueStated() throws IOException {
        double[] x = IntStream.range(0, 20).asDoubleStream().toArray();
        double[] y = x.clone();
        Chart chart = Chart.lines("", "", "", List.of(new Chart.Series("cost", x, y)));
        assertThat(page(chart)).doesNotContain("<circle");

        y[7] = 12_345;

        assertThat(page(chart))
                .containsOnlyOnce("<circle")
                .contains("a value of cost beyond the axis: 12,345.")
                .doesNotContain(">10,000<");
    }
}
