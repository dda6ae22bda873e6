package dev.headroom.services.view;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.headroom.planning.event.Topic;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The few top-level fields of an output that are worth keeping in memory. A flag among the figures is 0 or 1. */
record OutputSummary(String site, @Nullable Instant start, String status, Map<String, Double> figures) {
    private static final JsonFactory JSON = new JsonFactory();

    static boolean isScore(Topic topic) {
        return topic == Topic.CLINIC_SCORES || topic == Topic.SURGERY_SCORES || topic == Topic.GRID_SCORES;
    }

    /** Empty for a value that someone else wrote to the topic and that is no JSON object. */
    static Optional<OutputSummary> of(Topic topic, String key, String json) {
        try (JsonParser parser = JSON.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Instant start = null;
            String status = "";
            Map<String, Double> figures = new HashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                JsonToken value = parser.nextToken();
                boolean isText = value == JsonToken.VALUE_STRING;
                if (isText && name.equals("start")) {
                    start = Instant.parse(parser.getText());
                } else if (isText && name.equals("status")) {
                    status = parser.getText().intern();
                } else if ((isScore(topic) || name.equals("setAside")) && (value.isNumeric() || value.isBoolean())) {
                    figures.put(name, parser.getValueAsDouble());
                }
                if (value == JsonToken.START_ARRAY
                        && name.equals("shortfalls")
                        && parser.nextToken() != JsonToken.END_ARRAY) {
                    figures.put(name, 1.0);
                    do {
                        parser.skipChildren();
                    } while (parser.nextToken() == JsonToken.START_OBJECT);
                }
                parser.skipChildren();
            }
            String site = key.substring(0, Math.max(0, key.indexOf('/'))).intern();
            return Optional.of(new OutputSummary(site, start, status, Map.copyOf(figures)));
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
