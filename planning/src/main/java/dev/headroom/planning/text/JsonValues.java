package dev.headroom.planning.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.headroom.model.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The JSON values of a text: one a line, one after another over many lines, or the entries of a list. Where there is
 * one a line, a broken line costs only itself. Faults give a position and never the text, which may be a patient's.
 */
public final class JsonValues {
    private static final int LONGEST_VALUE = 128_000_000;
    private static final int DEEPEST = 64;
    private static final int OPENING = 8192;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(
                            JsonReadFeature.ALLOW_JAVA_COMMENTS,
                            JsonReadFeature.ALLOW_YAML_COMMENTS,
                            JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final BoundedReader text;
    private final BiConsumer<Long, JsonNode> values;
    private final BiConsumer<Long, InvalidInputException> faults;

    private JsonValues(
            BoundedReader text, BiConsumer<Long, JsonNode> values, BiConsumer<Long, InvalidInputException> faults) {
        this.text = text;
        this.values = values;
        this.faults = faults;
    }

    /** Both consumers are given the number of a line first. */
    public static void read(
            BufferedReader text, BiConsumer<Long, JsonNode> values, BiConsumer<Long, InvalidInputException> faults)
            throws IOException {
        text.mark(OPENING);
        char[] opening = new char[OPENING];
        int length = Math.max(0, text.read(opening));
        text.reset();
        JsonValues reader = new JsonValues(new BoundedReader(text, LONGEST_VALUE), values, faults);
        if (isSpreadOut(new String(opening, 0, length))) {
            reader.read(JSON.createParser(reader.text), 0);
        } else {
            reader.readLines();
        }
    }

    /** A first line that is not whole either opens a longer value or is broken, and the next line tells which. */
    private static boolean isSpreadOut(String opening) {
        List<String> lines = opening.lines()
                .filter(line -> !line.isBlank() && !line.matches("(//|#|```).*"))
                .limit(2)
                .toList();
        if (lines.size() < 2) {
            return false;
        }
        String first = lines.get(0).strip();
        return first.startsWith("[")
                || (first.startsWith("{") && !lines.get(1).startsWith("{") && !first.endsWith("}"))
                || first.endsWith("[");
    }

    private void readLines() throws IOException {
        BufferedReader lines = new BufferedReader(text);
        long before = 0;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (!line.startsWith("```")) {
                // Files that were joined end to end have byte-order marks in the middle.
                read(JSON.createParser(!line.isEmpty() && line.charAt(0) == 0xFEFF ? line.substring(1) : line), before);
            }
            text.rowEnded();
            before++;
        }
    }

    private void read(JsonParser parser, long linesBefore) throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                boolean outerList = token == JsonToken.END_ARRAY
                        || (token == JsonToken.START_ARRAY
                                && parser.getParsingContext().getParent().inRoot());
                if (!outerList) {
                    long line = linesBefore + parser.currentTokenLocation().getLineNr();
                    values.accept(line, JSON.readTree(parser));
                    text.rowEnded();
                }
            }
        } catch (JsonProcessingException | NumberFormatException e) {
            JsonLocation at = parser.currentLocation();
            String complaint = e instanceof StreamConstraintsException
                    ? "is past a limit; nest at most " + DEEPEST + " deep, and keep values short"
                    : "is not valid at column " + at.getColumnNr() + "; check its quotes, commas and brackets";
            faults.accept(linesBefore + at.getLineNr(), new InvalidInputException("the JSON", complaint));
        } finally {
            parser.close();
        }
    }
}
