package dev.headroom.services.backtest.report;

import java.util.List;

/** What a backtest found, in a form that both the terminal and a web page can show. All of it is plain text. */
public record Report(String title, List<String> notes, List<ReportSection> sections) {
    public Report {
        notes = List.copyOf(notes);
        sections = List.copyOf(sections);
    }
}
