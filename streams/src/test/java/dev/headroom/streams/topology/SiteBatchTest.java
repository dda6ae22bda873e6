package dev.headroom.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.planning.codec.LaterFormatException;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteBatchTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void bothFormsOfAnInternalRecordAreRead() {
        assertThat(SiteBatch.eventsOf(HEX.parseHex("020c5649")))
                .map(HEX::formatHex)
                .containsExactly("020c5649");
        assertThat(SiteBatch.eventsOf(HEX.parseHex("040404020a02ff")))
                .map(HEX::formatHex)
                .containsExactly("020a", "ff");
        assertThatThrownBy(() -> SiteBatch.eventsOf(HEX.parseHex("0600"))).isInstanceOf(LaterFormatException.class);
    }

    /** The test driver commits after each input, so its own batches hold one event. */
    @ParameterizedTest
    @ValueSource(ints = {7, 90, 1000})
    void eventsInBatchesTeachWhatTheyTeachOneByOne(int size) {
        try (Driver singly = new Driver();
                Driver batched = new Driver()) {
            Random random = new Random(size);
            for (int n = 0; n < 600; n++) {
                singly.send(Topic.VISITS, visit(random.nextInt(4) == 0 ? random.nextInt(n + 1) : n, random));
            }
            List<byte[]> events = singly.internal("clinics").stream()
                    .flatMap(record -> SiteBatch.eventsOf(record.value).stream())
                    .toList();
            assertThat(events).hasSize(600);
            for (int from = 0; from < events.size(); from += size) {
                SiteBatch batch = new SiteBatch();
                events.subList(from, Math.min(events.size(), from + size)).forEach(batch::add);
                batch.add(new byte[] {2});
                batched.sendInternal("clinics", "north", batch.toRecord());
            }
            batched.expectFaults();
            assertThat(batched.meters().counter("headroom.faults").count()).isEqualTo(Math.ceil(600.0 / size));
            assertThat(batched.stored().get("clinic-timeline").size())
                    .isLessThan(singly.stored().get("clinic-timeline").size());
            singly.settle();
            batched.restart(Settings.DEFAULT);
            batched.sendInternal("clinics", "north", new byte[] {2});
            batched.settle();

            assertThat(batched.latest(Topic.CLINIC_ESTIMATES))
                    .hasSize(4)
                    .isEqualTo(singly.latest(Topic.CLINIC_ESTIMATES));
        }
    }

    private static Visit visit(int n, Random random) {
        Instant start = Driver.START.minus(Duration.ofDays(30)).plusSeconds(1200L * n + random.nextInt(3));
        Visit.Status status = random.nextInt(10) == 0 ? Visit.Status.ENTERED_IN_ERROR : Visit.Status.COMPLETED;
        return new Visit(
                (n % 3 == 0 ? "v" : "v000") + n,
                "north",
                "p" + n % 2,
                "t" + random.nextInt(2),
                status,
                start,
                start.plusSeconds(300 + random.nextInt(900)),
                null);
    }
}
