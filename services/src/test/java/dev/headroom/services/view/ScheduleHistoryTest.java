package dev.headroom.services.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Topic;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScheduleHistoryTest {
    private static final String KEY = "north/s";
    private static final Instant NINE = Instant.parse("2040-03-05T09:00:00Z");

    @TempDir
    Path folder;

    /** Each revision has one appointment, in place of that of the revision before. */
    private static Output revision(int number) {
        return new Output(Topic.SCHEDULES, KEY, """
                {"revision": %d, "reason": "r", "status": "optimal", "publishedAt": "%2$s",
                 "appointments": [{"id": "a%1$d", "start": "%2$s"}]}""".formatted(number, NINE));
    }

    private static Optional<ScheduleHistory> history(OutputStore store) {
        return ScheduleHistory.of(store.versions(Topic.SCHEDULES, KEY));
    }

    @Test
    void theLastTwentyAreKeptUntilTheScheduleIsDeleted() {
        try (OutputStore store = new OutputStore(folder)) {
            IntStream.rangeClosed(1, 45).forEach(number -> store.putVersion(revision(number)));

            ScheduleHistory history = history(store).orElseThrow();
            assertThat(history.revisions())
                    .extracting(step -> step.header().revision())
                    .hasSize(20)
                    .startsWith(45L)
                    .endsWith(26L);
            assertThat(history.missing()).isEqualTo(25);

            store.putVersion(new Output(Topic.SCHEDULES, KEY, null));
            assertThat(history(store)).isEmpty();
        }
    }

    @Test
    void nobodyIsSaidToHaveLeftAcrossRevisionsThatWereCompactedAway() {
        try (OutputStore store = new OutputStore(folder)) {
            List.of(revision(1), new Output(Topic.SCHEDULES, KEY, "{\"appointments\": 7}"), revision(4), revision(5))
                    .forEach(store::putVersion);

            ScheduleHistory history = history(store).orElseThrow();

            assertThat(history.missing()).isEqualTo(2);
            assertThat(history.revisions().get(0).changes())
                    .containsExactly(
                            new ScheduleHistory.Difference("a5", null, NINE),
                            new ScheduleHistory.Difference("a4", NINE, null));
            assertThat(history.revisions().get(1).changes())
                    .containsExactly(new ScheduleHistory.Difference("a4", null, NINE));
        }
    }
}
