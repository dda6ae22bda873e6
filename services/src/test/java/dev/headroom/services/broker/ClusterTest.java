package dev.headroom.services.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class ClusterTest {
    private final KafkaSettings first;

    ClusterTest(RunningService running) {
        first = running.service().kafka();
    }

    @Test
    void aLaterStartMustKeepThePartitionsOfTheFirst() {
        KafkaSettings changed =
                new KafkaSettings(first.client(), first.brokerPort(), 3, first.replicationFactor(), first.topics());

        assertThatThrownBy(() -> Cluster.prepare(changed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("partitions is 3", "give 1");
        assertThat(Cluster.prepare(first)).isNotBlank();
    }
}
