package dev.headroom.services.files.pass;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Heading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts all that a table lacks into one message. */
final class MissingColumns {
    private static final Pattern TIME = Pattern.compile("\\d[-/.:]\\d|\\d{4}");

    private MissingColumns() {}

    static @Nullable InvalidInputException of(MappedTable table, List<String> fields) {
        // A line of JSON may leave out a field that it has no value for.
        Map<String, String> absent = table.isJson() ? Map.of() : absentHeaders(table);
        List<String> complaints = new ArrayList<>();
        List<String> unnamed = fields.stream()
                .filter(field -> !absent.containsKey("--column " + field))
                .toList();
        if (!unnamed.isEmpty()) {
            complaints.add(describe(table, unnamed));
        }
        absent.forEach((flag, header) ->
                complaints.add(flag + " is " + FileReport.quote(header) + "; the file has no such header"));
        if (complaints.isEmpty()) {
            return null;
        }
        String message = String.join(". Also, ", complaints);
        // In a file with no header, the row that was taken for one is a patient's. It has a time, or no known name.
        Heading heading = table.columns().heading();
        boolean trueHeader =
                !table.columns().fields().isEmpty() && heading.names().stream().noneMatch(TIME.asPredicate());
        if (trueHeader && !table.columns().others().isEmpty()) {
            message += ". Its other columns are "
                    + FileReport.quote(table.columns().others().keySet().stream()
                            .map(heading::name)
                            .toList());
        }
        String[] subjectAndRest = message.split(" ", 2);
        return new InvalidInputException(subjectAndRest[0], subjectAndRest[1]);
    }

    private static String describe(MappedTable table, List<String> fields) {
        String flags = fields.stream()
                .map(field -> field.equals("clinic") || field.equals("grid")
                        ? "--" + field + " ID"
                        : "--column " + field + "=HEADER")
                .collect(Collectors.joining(" "));
        String subject = table.isJson()
                ? "the row has"
                : table.columns().fields().isEmpty()
                        ? "the file has no header with a known name in its first 50 rows, and so"
                        : "the file has";
        return subject + " no column for " + String.join(", ", fields) + "; add " + flags
                + (flags.contains("--column") ? ", or give every row one value with --set FIELD=VALUE" : "");
    }

    private static Map<String, String> absentHeaders(MappedTable table) {
        Columns columns = table.columns();
        Map<String, String> absent = new LinkedHashMap<>();
        table.file.vocabulary.mapped().forEach((name, header) -> {
            boolean found = table.file.vocabulary.fields().contains(name)
                    ? Arrays.stream(header.split("\\+", -1))
                            .noneMatch(part -> columns.heading().find(part).isEmpty())
                    : columns.others().values().stream().anyMatch(header::equalsIgnoreCase);
            if (!found && columns.heading().find(header).isEmpty()) {
                absent.put("--column " + name, header);
            }
        });
        RowFilter.conditions(table).stream()
                .map(RowFilter.Condition::header)
                .filter(header -> columns.heading().find(header).isEmpty())
                .forEach(header -> absent.merge("the column of --where", header, (one, other) -> one + ", " + other));
        return absent;
    }
}
