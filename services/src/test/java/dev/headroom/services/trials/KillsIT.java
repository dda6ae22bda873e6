package dev.headroom.services.trials;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.headroom.services.broker.EventSender;
import dev.headroom.services.faults.Deployment;
import dev.headroom.services.faults.Deployment.Instance;
import dev.headroom.services.faults.Promises;
import dev.headroom.services.faults.Traffic;
import dev.headroom.services.testing.JarProcess;
import dev.headroom.services.testing.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.assertj.core.util.Files;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real processes under traffic, one fault after another on the same deployment. The fault campaign does so at length, on a
 * cluster.
 */
class KillsIT {

    private static final int EVENTS = 2000;

    @TempDir
    static Path folder;

    private static Deployment deployment;
    private static RunningService undisturbed;
    private static EventSender sender;
    private static Traffic traffic;
    private static Promises promises;
    private static Instance serving;

    @BeforeAll
    static void start() throws IOException {
        deployment = new Deployment(folder, 1);
        serving = deployment.start("a");
        undisturbed = RunningService.start(folder.resolve("undisturbed"));
        serving.api().awaitReady();
        sender = new EventSender(undisturbed.service().kafka().withBootstrapServers(deployment.brokers.servers()));
        traffic = new Traffic(List.of(sender, undisturbed.service().sender()), 1);
        promises = new Promises(deployment.brokers.servers(), undisturbed, traffic);
    }

    @AfterAll
    static void stop() {
        try (Deployment processes = deployment;
                RunningService reference = undisturbed;
                EventSender feed = sender;
                Promises readers = promises) {
            System.out.println(processes.logs());
        }
    }

    @TestFactory
    Stream<DynamicTest> nothingIsLostOrRepeated() {
        return Stream.of(
                fault("kill -9 during ingestion", KillsIT::killDuringIngestion),
                fault("kill -9 during a solve", KillsIT::killDuringASolve),
                fault("one of two instances killed", KillsIT::killOneOfTwo),
                fault("the state folder wiped", KillsIT::wipeTheState),
                fault("the broker killed and restarted", KillsIT::restartTheBroker));
    }

    @Test
    void aSecondProcessOnTheSameFolderGetsOneMessage() {
        try (JarProcess second = deployment.start(serving.name()).process()) {
            assertThat(second.awaitExit()).isEqualTo(1);
            assertThat(second.err().lines().filter(line -> !line.contains("JDK_JAVA_OPTIONS")))
                    .singleElement()
                    .asString()
                    .contains("is locked", "--data-dir");
        }
    }

    private static DynamicTest fault(String name, Runnable fault) {
        return DynamicTest.dynamicTest(name, () -> {
            fault.run();
            promises.assertKept(serving.api());
        });
    }

    private static void killDuringIngestion() {
        whileIngesting(serving::kill);
        serving = deployment.start(serving.name());
    }

    private static void killDuringASolve() {
        traffic.plans(2, 24);
        traffic.flush();
        until(() -> serving.api().metric("headroom_plans_stale{domain=\"clinic\"") > 2);
        serving.kill();
        serving = deployment.start(serving.name());
    }

    private static void killOneOfTwo() {
        Instance other = deployment.start(serving.name().equals("a") ? "b" : "a");
        other.api().awaitReady();
        promises.assertServesEverySchedule(other.api());
        until(() -> {
            traffic.history(20);
            return other.api().metric("headroom_events_total") > 0;
        });
        whileIngesting(serving::kill);
        serving = other;
    }

    private static void wipeTheState() {
        whileIngesting(serving::kill);
        Files.delete(deployment.dataOf(serving.name()).toFile());
        assertThat(deployment.dataOf(serving.name())).doesNotExist();
        serving = deployment.start(serving.name());
    }

    private static void restartTheBroker() {
        traffic.history(EVENTS);
        traffic.plans(2, 4);
        traffic.flush();
        deployment.brokers.close();
        serving.api().await("/health/readiness", 503);
        assertThat(serving.api().get("/health/liveness").statusCode()).isEqualTo(200);
        deployment.brokers.startAll();
        serving.api().awaitReady();
        traffic.history(EVENTS);
    }

    /** Strikes when the instance has read some of the events, with more on their way to it. */
    private static void whileIngesting(Runnable strike) {
        double before = serving.api().metric("headroom_events_total");
        traffic.plans(2, 4);
        traffic.history(EVENTS);
        until(() -> {
            traffic.history(10);
            return serving.api().metric("headroom_events_total") > before + EVENTS / 2.0;
        });
        traffic.history(EVENTS);
        strike.run();
        traffic.history(EVENTS / 2);
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(50))
                .until(condition);
    }
}
