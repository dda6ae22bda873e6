package dev.headroom.services.files.table;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.JsonValues;
import dev.headroom.services.files.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON objects as the rows of a table, so that they get the same tolerance of names, times and numbers. */
final class JsonTable {
    private final Vocabulary vocabulary;
    private final LineHandler handler;
    private @Nullable Columns columns;

    private JsonTable(Vocabulary vocabulary, LineHandler handler) {
        this.vocabulary = vocabulary;
        this.handler = handler;
    }

    static void read(InputFile file, Vocabulary vocabulary, LineHandler handler) throws IOException {
        try (BufferedReader text = file.text()) {
            JsonValues.read(text, new JsonTable(vocabulary, handler)::row, handler::unreadable);
        }
    }

    private static Line line(long number, JsonNode object) {
        return new Line(number, object.valueStream().map(JsonTable::cell).toList());
    }

    private static List<String> names(JsonNode object) {
        return object.propertyStream()
                .map(field -> Cell.of(field.getKey()).text())
                .toList();
    }

    private void row(long number, JsonNode value) {
        try {
            if (!value.isObject()) {
                throw new InvalidInputException("the row", "is not a JSON object; give one object a line");
            }
            List<String> names = names(value);
            if (columns == null || !columns.header().equals(names)) {
                columns = vocabulary.columns(names, true);
            }
        } catch (InvalidInputException e) {
            handler.unreadable(number, e);
            return;
        }
        handler.row(columns, line(number, value));
    }

    private static Cell cell(JsonNode value) {
        if (value.isNull()) {
            return Cell.EMPTY;
        }
        return value.isNumber()
                ? Cell.of(value.decimalValue())
                : Cell.of(value.isTextual() ? value.textValue() : value.toString());
    }
}
