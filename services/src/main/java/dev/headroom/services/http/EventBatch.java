package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Cuts a JSON object, a list of them, or JSON lines into events. Each keeps its text, so no number is rounded. */
final class EventBatch {
    static final int MOST_EVENTS = 250_000;
    private static final int DEEPEST = 32;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();

    private EventBatch() {}

    /** All of the events or, when any part of the text is malformed, an {@link InvalidInputException}. */
    static List<byte[]> split(String text) {
        List<byte[]> events = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(text.toCharArray())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        take(parser, text, events);
                    }
                } else {
                    take(parser, text, events);
                }
            }
        } catch (StreamConstraintsException e) {
            throw refusal("is nested over " + DEEPEST + " deep, or holds an overlong number or name");
        } catch (JsonProcessingException e) {
            throw refusal("is not valid JSON" + at(e.getLocation()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (text.isBlank()) {
            throw refusal("is empty");
        }
        return events;
    }

    private static void take(JsonParser parser, String text, List<byte[]> events) throws IOException {
        JsonLocation start = parser.currentTokenLocation();
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw refusal("has a value that is not an object" + at(start));
        }
        if (events.size() == MOST_EVENTS) {
            throw refusal("holds over " + MOST_EVENTS + " events");
        }
        parser.skipChildren();
        int end = (int) parser.currentTokenLocation().getCharOffset() + 1;
        events.add(text.substring((int) start.getCharOffset(), end).getBytes(UTF_8));
    }

    private static String at(JsonLocation place) {
        return place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    }

    private static InvalidInputException refusal(String complaint) {
        return new InvalidInputException(
                "the body", complaint + "; give a JSON object, a list of them, or one on each line. Nothing was sent");
    }
}
