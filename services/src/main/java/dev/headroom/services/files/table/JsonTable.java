package dev.headroom.services.files.table;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.text.JsonValues;
import dev.headroom.services.files.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** JSON objects as the rows of a table, so that they get the same tolerance of names, times and numbers. */
final class JsonTable {
    private static final int MOST_SHAPES = 256;

    private final String fileName;
    private final Vocabulary vocabulary;
    private final LineHandler handler;
    private final Map<List<String>, Consumer<Line>> tables = new HashMap<>();

    private JsonTable(String fileName, Vocabulary vocabulary, LineHandler handler) {
        this.fileName = fileName;
        this.vocabulary = vocabulary;
        this.handler = handler;
    }

    static void read(InputFile file, Vocabulary vocabulary, LineHandler handler) throws IOException {
        try (BufferedReader text = file.text()) {
            JsonValues.read(text, new JsonTable(file.name(), vocabulary, handler)::row, handler::unreadable);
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
        Line line = line(number, value);
        Consumer<Line> rows;
        try {
            if (!value.isObject()) {
                throw new InvalidInputException("the row", "is not a JSON object; give one object a line");
            }
            if (tables.size() > MOST_SHAPES) {
                tables.clear();
            }
            rows = tables.computeIfAbsent(
                    names(value),
                    names -> handler.table(vocabulary.columns(
                            new Heading(fileName, Heading.Form.JSON, List.of(), names, List.of(), List.of(line)))));
        } catch (InvalidInputException e) {
            handler.unreadable(number, e);
            return;
        }
        rows.accept(line);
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
