package dev.headroom.services.trials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Deadline;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.faults.Deployment;
import dev.headroom.services.faults.Deployment.Instance;
import dev.headroom.services.faults.Promises;
import dev.headroom.services.faults.Traffic;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.util.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Strikes three brokers and two instances under traffic, and after each fault compares them with a service that had the
 * same events and no fault. The kinds of fault are dealt like a deck of cards, so every round has each once. The
 * outage comes first, so that the shortest campaign has it.
 */
class FaultCampaignIT {
    private static final int FAULTS = Integer.getInteger("faults.count", 7);
    private static final long SEED = Long.getLong("faults.seed", 1);

    /** Past the commit's timeout and then the lookup of the changelogs' ends, the case that RestoreConsumer describes. */
    private static final Duration OUTAGE = Duration.ofSeconds(30);

    private static final Duration PAST_THE_SESSION = Duration.ofSeconds(9);

    private final Random random = new Random(SEED);
    private final Instance[] instances = new Instance[2];
    private final Map.Entry<String, Runnable> outage =
            Map.entry("every broker killed in mid-commit, and kept away", this::outage);
    private Deployment deployment;
    private Traffic traffic;

    @Test
    void nothingIsLostOrRepeated(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
        try (Deployment processes = new Deployment(folder, 3);
                RunningService undisturbed = RunningService.start(folder.resolve("undisturbed"));
                EventSender sender = patientSender(processes.brokers.servers())) {
            deployment = processes;
            instances[0] = deployment.start("a");
            instances[1] = deployment.start("b");
            Stream.of(instances).forEach(instance -> instance.api().awaitReady());
            traffic = new Traffic(List.of(sender, undisturbed.service().sender()), SEED);
            try (Promises promises = new Promises(deployment.brokers.servers(), undisturbed, traffic)) {
                traffic.history(2000);
                List<Map.Entry<String, Runnable>> deck = new ArrayList<>();
                for (int fault = 1; fault <= FAULTS; fault++) {
                    if (deck.isEmpty()) {
                        deck.addAll(kinds());
                        Collections.shuffle(deck, random);
                    }
                    Map.Entry<String, Runnable> kind = deck.remove(fault == 1 ? deck.indexOf(outage) : 0);
                    long began = System.nanoTime();
                    traffic.plans(2, 4);
                    kind.getValue().run();
                    traffic.history(100);
                    traffic.plans(1, 4);
                    promises.assertKept(instances[0].api(), instances[1].api());
                    System.out.printf(
                            "fault %d of %d held in %.0f s: %s%n",
                            fault, FAULTS, (System.nanoTime() - began) / 1e9, kind.getKey());
                }
            }
            System.out.println(deployment
                    .logs()
                    .lines()
                    .filter(line -> line.contains("Starting Kafka Streams afresh") || line.contains("from its start"))
                    .collect(Collectors.joining("\n")));
        }
    }

    private List<Map.Entry<String, Runnable>> kinds() {
        return List.of(
                Map.entry("a broker killed in mid-commit", this::killABroker),
                Map.entry("an instance killed in mid-commit", () -> killAnInstance(Duration.ZERO)),
                Map.entry("an instance killed, and its sites taken over", () -> killAnInstance(PAST_THE_SESSION)),
                outage,
                Map.entry("an instance frozen past its session", this::freeze),
                Map.entry("a data folder wiped", this::wipe),
                Map.entry("restarts in turn", this::restartInTurn));
    }

    private void killABroker() {
        int node = random.nextInt(deployment.brokers.count());
        awaitCommit();
        deployment.brokers.node(node).close();
        bringBack(node);
    }

    private void killAnInstance(Duration away) {
        int victim = awaitCommit();
        instances[victim].kill();
        trafficFor(away);
        startAgain(victim);
    }

    private void outage() {
        awaitCommit();
        deployment.brokers.close();
        trafficFor(OUTAGE);
        for (Instance instance : instances) {
            instance.api().await("/health/readiness", 503);
            assertThat(instance.api().get("/health/liveness").statusCode()).isEqualTo(200);
        }
        deployment.brokers.startAll();
    }

    private void freeze() {
        JarProcess victim = instances[awaitCommit()].process();
        victim.signal("STOP");
        trafficFor(PAST_THE_SESSION);
        traffic.plans(2, 4);
        trafficFor(Duration.ofSeconds(random.nextInt(5)));
        victim.signal("CONT");
    }

    private void wipe() {
        int victim = awaitCommit();
        instances[victim].kill();
        Path data = deployment.dataOf(instances[victim].name());
        Files.delete(data.toFile());
        assertThat(data).doesNotExist();
        startAgain(victim);
    }

    /** One broker and then both instances, each stopped as an operator would. */
    private void restartInTurn() {
        int node = random.nextInt(deployment.brokers.count());
        deployment.brokers.node(node).stop();
        bringBack(node);
        for (int i = 0; i < instances.length; i++) {
            traffic.history(100);
            instances[i].process().stop();
            startAgain(i);
            instances[i].api().awaitReady();
        }
    }

    private void bringBack(int node) {
        deployment.brokers.start(node);
        trafficUntil(() -> deployment.brokers.isUp(node));
    }

    private void startAgain(int instance) {
        instances[instance] = deployment.start(instances[instance].name());
    }

    /** Returns, with the instance's number, the moment that one of them asks Kafka to end a transaction. */
    private int awaitCommit() {
        int[] turn = {random.nextInt(instances.length)};
        trafficUntil(() -> {
            turn[0] = 1 - turn[0];
            traffic.history(100);
            return instances[turn[0]].process().awaitNew("Sending transactional request EndTxn", Duration.ofSeconds(1));
        });
        return turn[0];
    }

    private void trafficFor(Duration time) {
        trafficUntil(Deadline.after(time)::passed);
    }

    /** A plain loop, so that nothing comes between the condition and the strike that follows. */
    private void trafficUntil(BooleanSupplier done) {
        Deadline patience = Deadline.after(KafkaTopic.PATIENCE);
        while (!done.getAsBoolean()) {
            assertThat(patience.passed()).as("out of patience").isFalse();
            traffic.history(10);
            LockSupport.parkNanos(500_000_000);
        }
    }

    /** Its events wait out any fault. */
    private static EventSender patientSender(String servers) {
        return new EventSender(new KafkaSettings(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "delivery.timeout.ms",
                        "600000",
                        "max.block.ms",
                        "600000",
                        "metadata.recovery.strategy",
                        "none"),
                0,
                2,
                -1,
                TopicNames.PLAIN));
    }
}
