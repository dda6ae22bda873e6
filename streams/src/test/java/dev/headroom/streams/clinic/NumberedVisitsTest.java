package dev.headroom.streams.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.Driver;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberedVisitsTest {
    /** Release 0.1 kept every id in "clinic-visits". */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNumberedVisitIsRepeatedCorrectedAndWithdrawnInEitherTable(boolean released) {
        try (Driver driver = ClinicEvents.driver()) {
            for (int n = 0; n < 3; n++) {
                driver.send(Topic.VISITS, visit(n, 10));
            }
            Map<String, List<KeyValue<byte[], byte[]>>> tables = driver.stored();
            assertThat(tables.get("clinic-numbered-visits")).hasSize(3);
            if (released) {
                tables.put("clinic-visits", tables.remove("clinic-numbered-visits"));
            }
            driver.restart(Settings.DEFAULT, tables);
            driver.settle();

            driver.send(Topic.VISITS, visit(0, 10));
            driver.send(Topic.VISITS, visit(1, 30));
            driver.send(Topic.VISITS, visit(1, 20));
            driver.send(Topic.VISITS, ClinicEvents.with(visit(2, 10), "'status': 'entered-in-error'"));
            driver.settle();

            try (Driver fresh = ClinicEvents.driver()) {
                fresh.send(Topic.VISITS, visit(0, 10));
                fresh.send(Topic.VISITS, visit(1, 20));
                fresh.settle();
                assertThat(driver.latest(Topic.CLINIC_ESTIMATES))
                        .isNotEmpty()
                        .isEqualTo(fresh.latest(Topic.CLINIC_ESTIMATES));
            }
            assertThat(driver.stored().getOrDefault("clinic-visits", List.of())).hasSize(released ? 1 : 0);
        }
    }

    private static Visit visit(int n, double minutes) {
        return ClinicEvents.visit("E100" + n, ClinicEvents.LAST_MONTH.plusSeconds(3600L * n), minutes);
    }
}
