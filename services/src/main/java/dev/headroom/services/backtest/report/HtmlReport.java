package dev.headroom.services.backtest.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Renders a report as one web page that needs no other file, no script and no network. */
final class HtmlReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{}</title>
            """;

    private final Report report;
    private final Markup page = new Markup();

    private HtmlReport(Report report) {
        this.report = report;
    }

    static String render(Report report) throws IOException {
        return new HtmlReport(report).render();
    }

    private String render() throws IOException {
        try (InputStream styles = requireNonNull(HtmlReport.class.getResourceAsStream("/backtest/report.css"))) {
            page.add(HEAD, report.title()).add("<style>\n" + new String(styles.readAllBytes(), UTF_8) + "</style>");
        }
        page.add("</head><body><main>\n<h1>{}</h1>\n", report.title());
        Advice advice = report.advice();
        if (advice != null) {
            advice(advice);
            policies();
            page.add("<h2>What was replayed</h2>");
        }
        report.notes().forEach(note -> page.add("<p>{}</p>\n", note));
        for (int i = 0; i < report.sections().size(); i++) {
            ReportSection section = report.sections().get(i);
            page.add("<h2>{}</h2><p>{}</p>\n<div class=\"charts\">", section.heading(), section.note());
            section.charts().forEach(this::figure);
            page.add(
                    "</div>\n<div class=\"scroll\" tabindex=\"0\" role=\"region\" aria-label=\"Table {}: {}\">",
                    i + 1,
                    section.heading());
            table(section.table());
            page.add("</div>\n");
        }
        return page.add("</main></body></html>\n").toString();
    }

    private void advice(Advice advice) {
        page.add("<div class=\"advice {}\"><h2>{}</h2>\n", advice.finding().label(), advice.action());
        advice.reasons().stream().limit(1).forEach(trade -> page.add("<p>{}</p>\n", trade));
        String against = advice.against();
        if (against != null && !advice.changes().isEmpty()) {
            page.add("<dl class=\"changes\">");
            advice.changes()
                    .forEach(change -> page.add(
                            "<div><dt>{}</dt><dd><strong>{}</strong> <span>{}</span></dd><dd>{}: {}</dd></div>\n",
                            change.figure(),
                            Figures.rough(change.value()),
                            change.unit(),
                            against,
                            Figures.rough(change.against())));
            page.add("</dl>");
        }
        page.add("<ul>");
        advice.reasons().stream().skip(1).forEach(reason -> page.add("<li>{}</li>\n", reason));
        page.add("</ul></div>\n");
    }

    private void policies() {
        page.add("<h2>What was compared</h2><dl class=\"policies\">");
        report.policies()
                .forEach(policy -> page.add(
                        "<dt class=\"{}\">{}</dt><dd>{}</dd>\n",
                        report.styleOf(policy.name()),
                        report.marked(policy.name()),
                        policy.meaning()));
        page.add("</dl>\n");
    }

    private void figure(Chart chart) {
        page.add("<figure>");
        if (chart instanceof Chart.Bars bars) {
            BarPlot.draw(bars, report, page);
        } else if (chart instanceof Chart.Lines lines) {
            LinePlot.draw(lines, report, page);
        }
        page.add("</figure>\n");
    }

    private void table(ReportTable table) {
        page.add("<table><thead><tr>");
        table.header().forEach(cell -> page.add("<th scope=\"col\">{}</th>", report.marked(cell)));
        page.add("</tr></thead><tbody>\n");
        for (List<String> row : table.rows()) {
            page.add(
                    "<tr class=\"{}\"><th scope=\"row\">{}</th>",
                    report.styleOf(row.get(0)),
                    report.marked(row.get(0)));
            row.stream().skip(1).forEach(cell -> page.add("<td>{}</td>", cell));
            page.add("</tr>\n");
        }
        page.add("</tbody></table>");
    }
}
