package dev.headroom.services.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventBatchTest {
    private static final String FIRST = "{\"id\": \"é}\",\n \"mw\": 0.10000000000000000001}";
    private static final String SECOND = "{\"values\":{\"w\":[1,{}]}}";

    @ParameterizedTest
    @ValueSource(strings = {"A\nB", "A\r\n\r\nB\r\n", "[A,B]", " [\n A ,\n B\n]\n", "AB", "[A]\n[B]"})
    void eachEventKeepsItsOwnText(String layout) {
        assertThat(EventBatch.split(layout.replace("A", FIRST).replace("B", SECOND)))
                .map(event -> new String(event, UTF_8))
                .containsExactly(FIRST, SECOND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}\n{\"id\":", "{}\n42", "[{},\n[]]", "[{},\n", "{}\n}"})
    void aMalformedPartRefusesTheWholeByLine(String text) {
        assertThatThrownBy(() -> EventBatch.split(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("line 2", "Nothing was sent");
    }

    @Test
    void emptinessDepthAndCountHaveLimits() {
        assertThatThrownBy(() -> EventBatch.split(" \n")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> EventBatch.split("{\"a\":".repeat(100_000))).hasMessageContaining("over 32 deep");
        assertThatThrownBy(() -> EventBatch.split("{}".repeat(EventBatch.MOST_EVENTS + 1)))
                .hasMessageContaining("over 250000 events");
    }
}
