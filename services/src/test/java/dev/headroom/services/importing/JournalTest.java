package dev.headroom.services.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class JournalTest {
    @Test
    void readsTheFirstFormOfAnEntryAndIgnoresAStrangers() {
        assertThat(Journal.importedAt("{\"format\":1,\"importedAt\":\"2026-03-02T08:00:00.250Z\"}"))
                .isEqualTo(Instant.parse("2026-03-02T08:00:00.250Z"));
        assertThat(Journal.importedAt("hello")).isNull();
    }
}
