package dev.headroom.services.backtest.report;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Prints a report as aligned tables. */
public final class TextReport {
    private TextReport() {}

    static void print(Report report, PrintWriter out) {
        out.println(printable(report.title()));
        Advice advice = report.advice();
        if (advice != null) {
            out.println();
            out.println(printable(advice.action()));
            advice.reasons().forEach(reason -> out.println("- " + printable(reason)));
            out.println();
            int width = report.policies().stream()
                    .mapToInt(policy -> report.marked(policy.name()).length())
                    .max()
                    .orElse(0);
            for (Report.Compared policy : report.policies()) {
                String name = report.marked(policy.name());
                out.println(printable(name + " ".repeat(width - name.length() + 2) + policy.meaning()));
            }
            out.println();
        }
        report.notes().forEach(note -> out.println(printable(note)));
        for (ReportSection section : report.sections()) {
            out.println();
            out.println(printable(section.heading()));
            if (!section.note().isEmpty()) {
                out.println(printable(section.note()));
            }
            out.println();
            print(section.table().renamed(report::marked), out);
        }
    }

    public static void print(ReportTable table, PrintWriter out) {
        int[] widths = IntStream.range(0, table.header().size())
                .map(column -> table.rows().stream()
                        .mapToInt(row -> row.get(column).length())
                        .reduce(table.header().get(column).length(), Math::max))
                .toArray();
        IntPredicate holdsWords = column -> column == 0
                || table.rows().stream().allMatch(row -> row.get(column).matches("(?s)(\\p{L}.*)?"));
        BitSet left = new BitSet();
        IntStream.range(0, widths.length).filter(holdsWords).forEach(left::set);
        out.println(line(table.header(), widths, left));
        out.println(line(IntStream.of(widths).mapToObj("-"::repeat).toList(), widths, left));
        table.rows().forEach(row -> out.println(line(row, widths, left)));
    }

    private static String line(List<String> cells, int[] widths, BitSet left) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = printable(cells.get(column));
            String padding = " ".repeat(widths[column] - cell.length());
            line.append(column == 0 ? "" : "  ").append(left.get(column) ? cell + padding : padding + cell);
        }
        return line.toString().stripTrailing();
    }

    /** Names come from users' files, and a terminal would obey the control characters in them. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
