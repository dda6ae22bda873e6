package dev.headroom.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Wiring;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/** A task's number names its folder and its offsets, so an upgrade relies on each part keeping its own. */
class TaskNumbersTest {
    @Test
    void eachPartOfTheTopologyKeepsItsNumberAndItsInternalTopic() {
        Environment environment = new Environment(Settings.DEFAULT, new SimpleMeterRegistry(), Clock.systemUTC());
        Map<String, Integer> partOf = new HashMap<>();
        Wiring.of(Pipeline.domains(environment), environment, Stores::inMemoryKeyValueStore)
                .describe()
                .subtopologies()
                .forEach(part -> part.nodes().stream()
                        .filter(TopologyDescription.Source.class::isInstance)
                        .flatMap(node -> ((TopologyDescription.Source) node).topicSet().stream())
                        .forEach(topic -> partOf.put(topic, part.id())));

        assertThat(partOf)
                .containsAllEntriesOf(Map.of(
                        "headroom.clinic.visits",
                        0,
                        "clinics-repartition",
                        1,
                        "headroom.grid.networks",
                        2,
                        "grids-repartition",
                        3))
                .allSatisfy((topic, part) -> assertThat(part).as(topic).isLessThan(4));
    }
}
