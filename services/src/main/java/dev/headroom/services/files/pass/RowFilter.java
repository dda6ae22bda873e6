package dev.headroom.services.files.pass;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.KnownLayout;
import dev.headroom.services.files.table.Line;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Leaves out the rows that {@code --where} or the layout does not want, and counts them. */
final class RowFilter {
    private static final Remark UNWANTED = new Remark("row", "left out by --where");

    record Condition(String header, boolean equal, String value) {
        static Condition of(String text) {
            int sign = text.indexOf('=');
            if (sign < 1) {
                throw new InvalidInputException("--where", text, "give HEADER=VALUE or HEADER!=VALUE");
            }
            String header = text.substring(0, sign).strip();
            boolean equal = !header.endsWith("!");
            return new Condition(
                    equal ? header : header.substring(0, header.length() - 1).strip(),
                    equal,
                    Cell.of(text.substring(sign + 1)).text());
        }
    }

    private final MappedTable table;
    private final Map<Integer, List<Condition>> byPosition;

    RowFilter(MappedTable table) {
        this.table = table;
        byPosition = conditions(table).stream()
                .collect(Collectors.groupingBy(
                        condition -> table.columns().heading().first(condition.header)));
    }

    static List<Condition> conditions(MappedTable table) {
        return table.options().mapping().conditions().stream()
                .map(Condition::of)
                .toList();
    }

    boolean passes(Line line) {
        for (Map.Entry<Integer, List<Condition>> column : byPosition.entrySet()) {
            if (!holds(
                    column.getValue(),
                    column.getKey() < 0 ? "" : line.cell(column.getKey()).text())) {
                table.report().tally(UNWANTED, line.number());
                return false;
            }
        }
        KnownLayout layout = table.columns().layout();
        if (layout != null && !layout.wanted().test(line)) {
            table.report().tally(new Remark("row", layout.unwanted() + " left out"), line.number());
            return false;
        }
        return true;
    }

    /** A cell must have one of the values that are asked for, and none of those that are ruled out. */
    private static boolean holds(List<Condition> conditions, String text) {
        List<Condition> met = conditions.stream()
                .filter(condition -> condition.value.equalsIgnoreCase(text))
                .toList();
        return met.isEmpty()
                ? conditions.stream().noneMatch(Condition::equal)
                : met.stream().allMatch(Condition::equal);
    }
}
