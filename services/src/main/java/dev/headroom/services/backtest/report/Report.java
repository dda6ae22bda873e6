package dev.headroom.services.backtest.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a backtest found, in a form that both the terminal and a web page can show. All of it is plain text. */
public record Report(
        String title,
        @Nullable Advice advice,
        List<Compared> policies,
        List<String> notes,
        List<ReportSection> sections) {
    public Report {
        policies = List.copyOf(policies);
        notes = List.copyOf(notes);
        sections = List.copyOf(sections);
    }

    /** A report that compares nothing. */
    public Report(String title, List<String> notes, List<ReportSection> sections) {
        this(title, null, List.of(), notes, sections);
    }

    /** A policy in a line. The default is the one that the service would run. */
    public record Compared(String name, String meaning, boolean isDefault) {}

    boolean isDefault(String name) {
        return policies.stream()
                .anyMatch(policy -> policy.isDefault() && policy.name().equals(name));
    }

    /** A name as tables and plots show it. */
    String marked(String name) {
        return isDefault(name) ? name + " (default)" : name;
    }

    /** For the page's styles. */
    String styleOf(String name) {
        return isDefault(name) ? "default" : "other";
    }
}
