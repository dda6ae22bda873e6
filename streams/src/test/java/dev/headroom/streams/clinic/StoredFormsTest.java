package dev.headroom.streams.clinic;

import static dev.headroom.streams.clinic.ClinicEvents.TOMORROW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.Test;

/** Bytes that release 0.1 wrote. Never write them afresh: add those of a new form beside them. */
class StoredFormsTest {
    private static final HexFormat HEX = HexFormat.of();

    /** The tables hold a 10-minute visit, a no-show, their shift with its schedule and score, and a stale shift. */
    @Test
    void theTablesOfTheFirstReleaseAreCarriedOnFrom() throws IOException {
        try (Driver driver = ClinicEvents.driver()) {
            Map<String, List<KeyValue<byte[], byte[]>>> tables = Driver.frozen(StoredFormsTest.class, "tables-0.1.txt");
            assertThat(driver.stored().keySet()).containsAll(tables.keySet());
            driver.restart(Settings.DEFAULT, tables);
            driver.send(Topic.VISITS, ClinicEvents.visit("a0", TOMORROW, 10));
            driver.settle();

            var estimate = driver.latest(Topic.CLINIC_ESTIMATES).get("north/ada/review");
            assertThat(List.of("completed", "noShows"))
                    .allMatch(count -> estimate.get(count).asInt() == 1);
            assertThat(estimate.get("mean").asDouble()).isBetween(10.0, 15.0);
            assertThat(driver.latest(Topic.SCHEDULES)).containsOnlyKeys("north/stale");
            assertThat(driver.latest(Topic.CLINIC_SCORES)).containsOnlyKeys("north/stale");

            driver.send(Topic.SHIFTS, ClinicEvents.shift("s", 3, 60, ""));
            var revised = driver.await(Topic.SCHEDULES, "north/s", schedule -> true);
            assertThat(revised.get("revision").asInt()).isEqualTo(2);
            assertThat(revised.findValues("previousStart")).hasSize(2);
        }
    }

    @Test
    void theMessagesOfTheFirstReleaseAreStillRead() {
        String visit = "02020461300200000661646112434f4d504c455445440c72657669657780dae7ae9667809f49";
        String shift = "020002f4017b226964223a2273222c22636c696e6963223a226e6f727468222c2270726f7669646572223a22616461"
                + "222c227374617274223a22323032362d30332d30335430393a30303a30305a222c22656e64223a22323032362d30332d"
                + "30335431303a30303a30305a222c226170706f696e746d656e7473223a5b5d7d";

        assertThat(ClinicMessage.CODEC.decode(HEX.parseHex(visit)))
                .isEqualTo(new ClinicMessage.Outcome(
                        "a0", KeptVisit.of(ClinicEvents.visit("a0", TOMORROW, 10), PatientKeys.temporary())));
        assertThat(ClinicMessage.CODEC.decode(HEX.parseHex(shift)))
                .isEqualTo(new ClinicMessage.Booked(
                        Shift.of("s", "north", "ada", TOMORROW, TOMORROW.plusSeconds(3600), List.of())));
    }
}
