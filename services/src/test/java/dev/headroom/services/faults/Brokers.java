package dev.headroom.services.faults;

import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.JarProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cluster on loopback, each node a process that is both broker and controller. Every topic is on every node. */
public final class Brokers implements AutoCloseable {
    /** The class path of a published Kafka and of these tests. Without one, the nodes are the embedded broker's. */
    private static final Optional<String> PUBLISHED = Optional.ofNullable(System.getProperty("faults.brokers"));

    private final Path folder;
    private final List<Integer> ports;
    private final List<Integer> controllerPorts;
    private final JarProcess[] nodes;

    Brokers(Path folder, int count) {
        this.folder = folder;
        List<Integer> free =
                Stream.generate(Ports::free).distinct().limit(2L * count).toList();
        ports = free.subList(0, count);
        controllerPorts = free.subList(count, 2 * count);
        nodes = new JarProcess[count];
        startAll();
    }

    public int count() {
        return nodes.length;
    }

    public String servers() {
        return ports.stream().map(port -> Ports.LOOPBACK + ":" + port).collect(Collectors.joining(","));
    }

    public JarProcess node(int node) {
        return nodes[node];
    }

    /** Returns at once. */
    public void start(int node) {
        try {
            nodes[node] = JarProcess.startMain(
                    PUBLISHED.orElseGet(() -> System.getProperty("java.class.path")),
                    BrokerMain.class,
                    folder,
                    Files.writeString(folder.resolve("broker" + node + ".properties"), settings(node)),
                    PUBLISHED.isPresent());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void startAll() {
        IntStream.range(0, count()).forEach(this::start);
        Stream.of(nodes).forEach(node -> node.awaitText("listening on"));
    }

    public boolean isUp(int node) {
        return nodes[node].out().contains("listening on");
    }

    /** Kills them all at once. */
    @Override
    public void close() {
        Stream.of(nodes).forEach(JarProcess::kill);
        Stream.of(nodes).forEach(JarProcess::close);
    }

    private String settings(int node) {
        String own = "PLAINTEXT://" + Ports.LOOPBACK + ":" + ports.get(node);
        int inSync = Math.min(2, count());
        return String.join(
                "\n",
                "process.roles=broker,controller",
                "node.id=" + node,
                "log.dirs=broker" + node,
                "listeners=" + own + ",CONTROLLER://" + Ports.LOOPBACK + ":" + controllerPorts.get(node),
                "advertised.listeners=" + own,
                "controller.listener.names=CONTROLLER",
                "controller.quorum.voters="
                        + IntStream.range(0, count())
                                .mapToObj(voter -> voter + "@" + Ports.LOOPBACK + ":" + controllerPorts.get(voter))
                                .collect(Collectors.joining(",")),
                "default.replication.factor=" + count(),
                "min.insync.replicas=" + inSync,
                "offsets.topic.replication.factor=" + count(),
                "offsets.topic.num.partitions=1",
                "transaction.state.log.replication.factor=" + count(),
                "transaction.state.log.min.isr=" + inSync,
                "transaction.state.log.num.partitions=1",
                "auto.create.topics.enable=false",
                "group.initial.rebalance.delay.ms=0",
                "broker.heartbeat.interval.ms=500",
                // Kafka's default. With less, a busy machine's leaders flap, which hangs Kafka's group coordinator.
                "broker.session.timeout.ms=" + (count() > 1 ? 9000 : 4000),
                "transaction.abort.timed.out.transaction.cleanup.interval.ms=2000",
                "num.network.threads=1",
                "num.io.threads=2",
                "log.cleaner.dedupe.buffer.size=" + (16 << 20));
    }
}
