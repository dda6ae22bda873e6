package dev.headroom.services.backtest.report;

import java.util.List;

/** One table of a report, with the charts that the web page draws above it. The note may be empty. */
public record ReportSection(String heading, String note, ReportTable table, List<Chart> charts) {
    public ReportSection {
        charts = List.copyOf(charts);
    }
}
