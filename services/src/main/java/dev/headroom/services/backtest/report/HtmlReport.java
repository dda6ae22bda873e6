package dev.headroom.services.backtest.report;

import java.util.List;

/** Renders a report as one web page that needs no other file, no script and no network. */
final class HtmlReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{}</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #17242f; max-width: 1120px; margin: 32px auto; padding: 0 20px }
            h1 { font-size: 26px } h2 { font-size: 19px; margin: 40px 0 4px } p { color: #526270; margin: 4px 0 }
            .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 24px 40px; margin: 20px 0 }
            figure { margin: 0 } figcaption { font-weight: 600 }
            svg text { font-size: 12px; fill: #526270 } .middle { text-anchor: middle } .end { text-anchor: end }
            path { fill: none } .grid { stroke: #e2e8ed } .bar { stroke: #58b0a8; stroke-width: 16 }
            .whisker { stroke: #17242f } .reference { stroke: #b4432f; stroke-dasharray: 4 3 }
            .line { stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round }
            .legend { display: flex; flex-wrap: wrap; gap: 0 16px; list-style: none; margin: 0; padding: 0; font-size: 13px }
            .legend i { display: inline-block; width: 14px; height: 3px; margin: 0 6px 3px 0; background: currentColor }
            .c0 { color: #17242f } .c1 { color: #0072b2 } .c2 { color: #e69f00 } .c3 { color: #009e73 } .c4 { color: #d55e00 }
            .c5 { color: #cc79a7 } .c6 { color: #56b4e9 } .c7 { color: #7a5195 } .c8 { color: #8c8c00 } .c9 { color: #8a96a0 }
            .scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
            th, td { padding: 6px 10px; text-align: right; border-bottom: 1px solid #e2e8ed; white-space: nowrap }
            th:first-child { text-align: left } thead th { color: #526270; font-size: 13px }
            </style></head><body>
            """;

    private HtmlReport() {}

    static String render(Report report) {
        Markup page = new Markup().add(HEAD, report.title()).add("<h1>{}</h1>\n", report.title());
        report.notes().forEach(note -> page.add("<p>{}</p>\n", note));
        for (ReportSection section : report.sections()) {
            page.add("<h2>{}</h2><p>{}</p>\n<div class=\"charts\">", section.heading(), section.note());
            section.charts().forEach(chart -> figure(chart, page));
            page.add("</div>\n");
            table(section.table(), page);
        }
        return page.add("</body></html>\n").toString();
    }

    private static void figure(Chart chart, Markup page) {
        page.add("<figure><figcaption>{}</figcaption>", chart.title());
        if (chart instanceof Chart.Bars bars) {
            BarPlot.draw(bars, page);
        } else if (chart instanceof Chart.Lines lines) {
            LinePlot.draw(lines, page);
        }
        page.add("</figure>\n");
    }

    private static void table(ReportTable table, Markup page) {
        page.add("<div class=\"scroll\"><table><thead><tr>");
        table.header().forEach(cell -> page.add("<th scope=\"col\">{}</th>", cell));
        page.add("</tr></thead><tbody>\n");
        for (List<String> row : table.rows()) {
            page.add("<tr><th scope=\"row\">{}</th>", row.get(0));
            row.stream().skip(1).forEach(cell -> page.add("<td>{}</td>", cell));
            page.add("</tr>\n");
        }
        page.add("</tbody></table></div>\n");
    }
}
