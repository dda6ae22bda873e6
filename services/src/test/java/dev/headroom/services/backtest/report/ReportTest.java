package dev.headroom.services.backtest.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.DoubleStream;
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
        return new Report(name, List.of(name), List.of(new ReportSection(name, name, table, charts)));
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
    void markupInNamesStaysText() {
        assertThat(HtmlReport.render(naming("\"><b>{}&")))
                .contains("&quot;&gt;&lt;b&gt;{}&amp;")
                .doesNotContain("<b>");
    }

    @Test
    void thePageHasItsPlotsAndNeedsNothingElse() {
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
}
