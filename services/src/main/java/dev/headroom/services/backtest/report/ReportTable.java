package dev.headroom.services.backtest.report;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Formatted cells. The first column names the row, and the others hold figures. */
public record ReportTable(List<String> header, List<List<String>> rows) {
    public ReportTable {
        header = List.copyOf(header);
        rows = rows.stream().map(List::copyOf).toList();
        for (List<String> row : rows) {
            if (row.size() != header.size()) {
                throw new IllegalArgumentException("the row " + row + " does not fit the header " + header);
            }
        }
    }

    /** With each row's name changed. */
    ReportTable renamed(UnaryOperator<String> name) {
        return new ReportTable(
                header,
                rows.stream()
                        .map(row -> Stream.concat(
                                        Stream.of(name.apply(row.get(0))),
                                        row.stream().skip(1))
                                .toList())
                        .toList());
    }
}
