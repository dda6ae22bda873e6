package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Configured;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One site sends extreme events to the whole topology. {@code -Disolation.seeds=N} tries more of them. */
class IsolationTest {
    private static final Settings SETTINGS = Configured.settings(
            "{'ehrClinic': 'wild', 'zone': 'UTC', 'limits': {'solverThreads': 1, 'solveSeconds': 0.3},"
                    + " 'clinics': {'wild': {'scenarios': 10, 'workingHours': [{'days': ['mon', 'tue'], 'start': '00:00', 'end': '23:59'}]}}}");
    private static final Instant TOMORROW = Driver.START.plus(Duration.ofDays(1));

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("isolation.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anotherSiteIsStillPlannedAndWhateverWasStoredReadsBack(int seed) {
        List<Domain<?>> domains = new ArrayList<>();
        try (Driver driver = new Driver(SETTINGS, environment -> {
            domains.addAll(Pipeline.domains(environment));
            return domains.subList(domains.size() - 4, domains.size());
        })) {
            ExtremeEvents wild = new ExtremeEvents(seed, driver.now());
            for (int round = 1; round <= 3; round++) {
                int size = round;
                for (int i = 0; i < 150; i++) {
                    Map.Entry<Topic, ObjectNode> event = wild.next();
                    driver.send(event.getKey(), event.getValue());
                    if (i % 10 == 0) {
                        driver.advance(Duration.ofMillis(300));
                    }
                }
                OrdinarySite.plans("tame", size, TOMORROW)
                        .forEach(event -> driver.send(event.getKey(), event.getValue()));
                driver.until(() -> OrdinarySite.sizes(driver, "tame", TOMORROW).equals(List.of(size, size, size)));
                driver.advance(Duration.ofHours(3));
                assertReadBack(driver, domains);
                driver.restart(SETTINGS);
            }
            driver.advance(Duration.ofDays(40));
            assertThat(driver.values(Topic.REJECTED))
                    .hasSizeBetween(20, 350)
                    .noneMatch(rejection -> rejection.get("reason").asText().contains("read back"));
        }
    }

    @Test
    void whateverIntakeAcceptsReadsBack() {
        Environment environment = new Environment(SETTINGS, new SimpleMeterRegistry(), Clock.systemUTC());
        List<Domain<?>> domains = Pipeline.domains(environment);
        ExtremeEvents wild = new ExtremeEvents(99, Driver.START);
        int accepted = 0;
        for (int i = 0; i < 4000; i++) {
            Map.Entry<Topic, ObjectNode> event = wild.next();
            for (Domain<?> domain : domains) {
                accepted += domain.inputs().contains(event.getKey())
                        ? readBack(domain, event.getKey(), Json.bytes(event.getValue()))
                        : 0;
            }
        }
        assertThat(accepted).isGreaterThan(1500);
    }

    private static <E> int readBack(Domain<E> domain, Topic topic, byte[] value) {
        List<Parsed<E>> events;
        try {
            events = domain.parse(topic, value, Driver.START);
        } catch (InvalidInputException refused) {
            return 0;
        }
        events.forEach(event -> assertStable(domain.codec(), domain.codec().encode(event.event())));
        return events.size();
    }

    private static void assertReadBack(Driver driver, List<Domain<?>> domains) {
        var stored = driver.stored();
        domains.stream()
                .flatMap(domain -> domain.tables().stream())
                .forEach(table -> stored.get(table.name()).forEach(entry -> assertStable(table.codec(), entry.value)));
    }

    private static <T> void assertStable(Codec<T> codec, byte[] bytes) {
        assertThat(codec.encode(codec.decode(bytes))).isEqualTo(bytes);
    }
}
