package dev.headroom.services.files.pass;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Mapping;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.table.Cell;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Line;
import dev.headroom.services.files.table.Vocabulary;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What {@code --set} and {@code --value} put in place of a file's own cells. */
final class Substitutions {
    private final Map<String, Cell> constants = new HashMap<>();
    private final Map<String, Map<String, Cell>> words = new HashMap<>();

    Substitutions(Mapping mapping, Vocabulary vocabulary) {
        mapping.constants().forEach((name, value) -> constants.put(field("--set", name, vocabulary), Cell.of(value)));
        mapping.values().forEach((key, value) -> {
            String[] parts = key.split(":", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(
                        "--value", key + "=" + value, "give FIELD:WORD=VALUE, as in status:LWBS=no-show");
            }
            words.computeIfAbsent(field("--value", parts[0], vocabulary), field -> new HashMap<>())
                    .put(folded(Cell.of(parts[1])), Cell.of(value));
        });
    }

    static String field(String flag, String name, Vocabulary vocabulary) {
        String field = vocabulary.field(name);
        if (field == null) {
            throw new InvalidInputException(flag, name, "name one of " + String.join(", ", vocabulary.fields()));
        }
        return field;
    }

    boolean sets(String field) {
        return constants.containsKey(field);
    }

    /** The cells that stand in for a row's own, by field. */
    Map<String, Cell> in(Columns columns, Line line, FileReport report) {
        if (words.isEmpty()) {
            return constants;
        }
        Map<String, Cell> cells = new HashMap<>(constants);
        words.keySet().stream()
                .filter(field -> columns.has(field) && !sets(field))
                .forEach(field -> cells.put(field, meaning(field, columns.cell(line, field), line, report)));
        return cells;
    }

    Cell meaning(String field, Cell written, Line line, FileReport report) {
        Cell meant = meaning(field, written);
        if (!meant.equals(written)) {
            report.tally(new Remark("cell", "of " + field + " replaced as --value says"), line.number());
        }
        return meant;
    }

    Cell meaning(String field, Cell written) {
        Map<String, Cell> known = words.get(field);
        return known == null ? written : known.getOrDefault(folded(written), written);
    }

    private static String folded(Cell cell) {
        return cell.text().toLowerCase(Locale.ROOT);
    }
}
