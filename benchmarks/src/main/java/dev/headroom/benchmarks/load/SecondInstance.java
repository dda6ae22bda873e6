package dev.headroom.benchmarks.load;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.runtime.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;

/** Joins a running service, and counts the plans that each of the two then makes for new sites. */
final class SecondInstance implements AutoCloseable {
    private static final int SITES = 400;

    private final Rig rig;
    private final Service second;
    private final Admin admin;

    private final long started = System.nanoTime();

    SecondInstance(Rig rig, Path folder) throws IOException {
        this.rig = rig;
        Path file = Files.writeString(
                Files.createDirectories(folder).resolve("headroom.yaml"),
                "{http: {port: 0}, kafka: {bootstrap.servers: '"
                        + rig.service.kafka().bootstrapServers() + "'}}");
        second = Service.start(Configuration.of(file).withDataDir(folder.resolve("data")));
        admin = Admin.create(rig.service.kafka().admin());
    }

    /** Seconds from its start until each instance holds half of the clinics' partitions and half of the grids'. */
    double awaitHalf() {
        String group = rig.service.kafka().applicationId();
        rig.await(() -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
            ConsumerGroupDescription now = admin.describeConsumerGroups(List.of(group))
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .get(group);
            return now != null
                    && now.groupState() == GroupState.STABLE
                    && now.members().size() == 2
                    && now.members().stream()
                            .allMatch(member -> Stream.of("clinics", "grids")
                                    .allMatch(sites -> member.assignment().topicPartitions().stream()
                                                    .filter(partition ->
                                                            partition.topic().endsWith(sites + "-repartition"))
                                                    .count()
                                            == rig.service.kafka().partitions() / 2));
        });
        return (System.nanoTime() - started) / 1e9;
    }

    /** By domain, what the first and the second instance publish when each of many new sites needs one plan. */
    Map<String, double[]> firstPlans() {
        Map<String, double[]> counts = new TreeMap<>();
        counts.put(
                "clinic",
                published(
                        "clinic",
                        () -> rig.send(Topic.SHIFTS.topicName(), 0, SITES, n -> Events.shift("spread" + n, n))));
        counts.put("grid", published("grid", () -> {
            rig.send(Topic.NETWORKS.topicName(), Events.SITES, SITES, Events::network);
            rig.send(Topic.FORECASTS.topicName(), Events.SITES, SITES, grid -> Events.forecast(grid, 4));
        }));
        return counts;
    }

    private double[] published(String domain, Runnable sending) {
        double first = publications(rig.service, domain);
        double other = publications(second, domain);
        sending.run();
        rig.await(() -> publications(rig.service, domain) + publications(second, domain) >= first + other + SITES);
        return new double[] {publications(rig.service, domain) - first, publications(second, domain) - other};
    }

    private double publications(Service service, String domain) {
        return rig.metric(service, "headroom_publications_total{domain=\"" + domain + "\"");
    }

    @Override
    public void close() {
        admin.close();
        second.close();
    }
}
