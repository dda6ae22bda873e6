package dev.headroom.planning.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.headroom.model.InvalidInputException;
import java.io.IOException;

/** Parses one JSON value within stated limits, and turns Jackson's errors into ours. */
public final class JsonText {
    private static final int DEEPEST = 32;
    private static final int LONGEST_NUMBER = 100;
    private static final int MOST_TOKENS = 5_000_000;
    private static final int LONGEST_CAUSE = 160;

    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxNumberLength(LONGEST_NUMBER)
                    .maxTokenCount(MOST_TOKENS)
                    .build())
            .build());

    private interface Source {
        JsonParser open() throws IOException;
    }

    private JsonText() {}

    public static JsonNode parse(byte[] utf8) {
        return read(() -> MAPPER.createParser(utf8));
    }

    public static JsonNode parse(String text) {
        return read(() -> MAPPER.createParser(text));
    }

    private static JsonNode read(Source source) {
        try (JsonParser parser = source.open()) {
            JsonNode value = MAPPER.readTree(parser);
            if (value == null) {
                throw new InvalidInputException("the input", "is empty; give a JSON object");
            }
            if (parser.nextToken() != null) {
                throw new InvalidInputException(
                        "the input",
                        "goes on after its first value" + at(parser.currentTokenLocation()) + "; give one JSON object");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw new InvalidInputException("the input", "is past a limit of size or nesting: " + cause(e));
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("the input", "is not valid JSON" + at(e.getLocation()) + ": " + cause(e));
        } catch (IOException e) {
            throw new InvalidInputException("the input", "is not text; save it as UTF-8");
        }
    }

    private static String at(JsonLocation location) {
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    /** Jackson's sentence, less its advice to programmers. */
    private static String cause(JsonProcessingException e) {
        String cause = String.valueOf(e.getOriginalMessage())
                .replaceAll("(?s) \\((start marker|for \\w+ starting|not recognized as one).*|: enable `.*", "")
                .replaceAll(", from `[^`]*`", "")
                // The word could be a patient's name, and its place is given.
                .replaceAll("Unrecognized token '.*?':", "Unrecognized token:")
                .replaceAll("\\p{Cc}", "?");
        return cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause;
    }
}
