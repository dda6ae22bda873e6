package dev.headroom.services.files.pass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeenEventsTest {
    @Test
    void remembersUpToItsBoundAndThenSaysThatItForgot() {
        SeenEvents seen = new SeenEvents(5000);
        IntStream.range(0, 5000).forEach(i -> seen.put(SeenEvents.hash("v" + i), -i, i));

        assertThat(IntStream.range(0, 5000))
                .allMatch(i -> new SeenEvents.Entry(-i, i).equals(seen.get(SeenEvents.hash("v" + i))));
        assertThat(seen.takeForgetting()).isFalse();

        seen.put(SeenEvents.hash("one more"), 1, 1);

        assertThat(seen.takeForgetting()).isTrue();
        assertThat(seen.get(SeenEvents.hash("v0"))).isNull();
        assertThat(seen.get(SeenEvents.hash("one more"))).isNotNull();
    }
}
