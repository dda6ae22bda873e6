package dev.headroom.services.processing;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.broker.EmbeddedBroker;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.streams.Pipeline;
import dev.headroom.streams.topology.Host;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.DBOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** The service on a real broker, with its stores and topics tampered with. */
class RecoveryTest {
    private static final int VISITS = 20;

    @TempDir
    Path folder;

    private EmbeddedBroker broker;
    private Admin admin;

    @BeforeEach
    void start() {
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }

    @AfterEach
    void stop() {
        admin.close();
        broker.close();
    }

    @Test
    void aStoreThatLacksWhatItsOffsetClaimsIsRebuiltBeforeAnythingIsProcessed() throws IOException, RocksDBException {
        try (RunningService service = serve()) {
            countVisits(service, VISITS);
        }

        // As an outage left it: empty, with no proof of where it began, and checkpointed at the changelog's end.
        Files.delete(emptyTheVisits().resolve("headroom-restored-from-start"));
        try (RunningService service = serve()) {
            countVisits(service, VISITS + 1);
            assertThat(service.api().metric("headroom_stores_behind_total")).isZero();
        }

        // With its proof, only the comparison with the changelog's last record can tell.
        emptyTheVisits();
        try (RunningService service = serve()) {
            countVisits(service, VISITS + 2);
            assertThat(service.api().metric("headroom_stores_behind_total")).isOne();
        }
    }

    @Test
    void theChangelogsThatAStartLooksForAreThoseThatKafkaStreamsMakes() throws Exception {
        try (RunningService service = serve()) {
            countVisits(service, 1);
        }
        Topology topology =
                Pipeline.topology(Settings.DEFAULT, new SimpleMeterRegistry(), Clock.systemUTC(), Host.NONE);
        assertThat(admin.listTopics().names().get())
                .filteredOn(topic -> topic.endsWith("-changelog"))
                .containsExactlyInAnyOrderElementsOf(Pipeline.loggedStores(topology).stream()
                        .map(store -> "headroom-" + store + "-changelog")
                        .toList());
    }

    @Test
    void aProducerThatCanSendNoMoreFailsAsKafkaDoesSoThatNoTaskPassesOverIt() {
        KafkaSettings kafka = new KafkaSettings(
                Map.of("bootstrap.servers", broker.bootstrapServers(), "producer.transactional.id", "t"),
                0,
                1,
                -1,
                TopicNames.PLAIN);
        try (WatchedProducer producer = new WatchedProducer(kafka.producer(), new OutputLimits(kafka))) {
            producer.initTransactions();

            assertThatThrownBy(() -> producer.send(new ProducerRecord<>("any", new byte[1]), null)
                            .get())
                    .isExactlyInstanceOf(KafkaException.class)
                    .hasCauseInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void anOutputTooLargeForItsTopicIsReportedAndStopsNobody() throws Exception {
        admin.createTopics(List.of(new NewTopic("headroom.grid.estimates", 1, (short) 1)
                        .configs(Map.of("max.message.bytes", "20000"))))
                .all()
                .get();
        try (RunningService service = serve()) {
            Random random = new Random(1);
            List<String> readings = new ArrayList<>();
            for (int ago = 2; ago < 6; ago++) {
                ObjectNode forecast = Samples.forecast("wide", THIS_HOUR.minusSeconds(3600L * ago), 50);
                for (int i = 0; i < 80; i++) {
                    forecast.withObject("values").put("p" + i, 50);
                    readings.add(
                            Samples.reading("wide", THIS_HOUR.minusSeconds(3600L * ago), 50 + random.nextGaussian())
                                    .put("point", "p" + i)
                                    .toString());
                }
                service.topic("headroom.grid.forecasts").send(forecast.toString());
            }
            service.topic("headroom.grid.measurements").send(readings);
            service.topic("headroom.rejected")
                    .await(
                            "headroom.grid.estimates/wide",
                            rejection -> rejection.get("reason").asText().contains("max.message.bytes"));
            countVisits(service, 1);
            assertThat(service.api().metric("headroom_streams_restarts_total")).isZero();
        }
    }

    @Test
    void plansOnAddedPartitionsAreServedAlsoAfterARestart() throws Exception {
        try (RunningService service = serve()) {
            publish(0, 1);
            service.api().await("/api/schedules/c/s", 200);
            admin.createPartitions(Map.of("headroom.clinic.schedules", NewPartitions.increaseTo(3)))
                    .all()
                    .get();
            publish(2, 2);
            await().atMost(PATIENCE).until(() -> revision(service) == 2);
            publish(1, 3);
            await().atMost(PATIENCE).until(() -> revision(service) == 3);
        }
        try (RunningService service = serve()) {
            assertThat(revision(service)).isEqualTo(3);
        }
    }

    private RunningService serve() {
        return RunningService.start(folder, "kafka: {bootstrap.servers: \"" + broker.bootstrapServers() + "\"}");
    }

    /** Sends the first visits, again where they were sent before, which only a whole ledger counts once. */
    private static void countVisits(RunningService service, int sent) {
        service.topic("headroom.clinic.visits")
                .send(IntStream.range(0, sent)
                        .mapToObj(i -> Samples.visit("c", "v" + i, THIS_HOUR.minusSeconds(3600L * (i + 1)), 600)
                                .toString())
                        .toList());
        JsonNode estimate = service.topic("headroom.clinic.estimates")
                .await("c/p/consultation", now -> now.get("completed").asInt() >= sent);
        assertThat(estimate.get("completed").asInt()).isEqualTo(sent);
    }

    private Path emptyTheVisits() throws IOException, RocksDBException {
        Path store;
        try (Stream<Path> all = Files.walk(folder.resolve("data"))) {
            store = all.filter(path -> path.endsWith("clinic-visits")).findAny().orElseThrow();
        }
        List<ColumnFamilyHandle> families = new ArrayList<>();
        try (Options listing = new Options();
                DBOptions options = new DBOptions();
                RocksDB database = RocksDB.open(
                        options,
                        store.toString(),
                        RocksDB.listColumnFamilies(listing, store.toString()).stream()
                                .map(ColumnFamilyDescriptor::new)
                                .toList(),
                        families)) {
            database.deleteRange(new byte[] {0}, new byte[] {-1});
            families.forEach(ColumnFamilyHandle::close);
        }
        return store;
    }

    private void publish(int partition, int revision) throws Exception {
        String plan = """
 {"clinic": "c", "shift": "s", "provider": "p", "start": "%1$s", "end": "%1$s", "publishedAt": "%1$s",
  "appointments": [], "restsOnDefaults": true, "status": "optimal", "reason": "", "revision":""".formatted(Samples.TOMORROW) + revision + "}";
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
            producer.send(new ProducerRecord<>("headroom.clinic.schedules", partition, "c/s", plan))
                    .get();
        }
    }

    private static int revision(RunningService service) {
        return service.api().await("/api/schedules/c/s", 200).get("revision").asInt();
    }
}
