package dev.headroom.services.faults;

import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Brokers and instances of Headroom, each in a process of its own. */
public final class Deployment implements AutoCloseable {
    /** Short timeouts, so that half a minute without Kafka stands for about three. */
    private static final String SETTINGS = """
        partitions: 2
        kafka:
          session.timeout.ms: 6000
          producer.max.block.ms: 8000
          admin.default.api.timeout.ms: 15000
          admin.request.timeout.ms: 10000
        """;

    /** The producer's own account of its transactions goes to standard output, to time a strike by. */
    private static final String LOGGING = """
        <configuration>
          <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
            <target>System.err</target><encoder><pattern>%d{HH:mm:ss.SSS} %level %logger{0} %msg%n</pattern></encoder>
          </appender>
          <appender name="out" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%.-200msg%n</pattern></encoder></appender>
          <logger name="org.apache.kafka.clients.producer.internals.Sender" level="DEBUG" additivity="false"><appender-ref ref="out"/></logger>
          <logger name="dev.headroom" level="INFO"/>
          <logger name="org.apache.kafka.clients.NetworkClient" level="ERROR"/>
          <root level="WARN"><appender-ref ref="err"/></root>
        </configuration>
        """;

    public final Brokers brokers;
    private final List<JarProcess> started = new ArrayList<>();
    private final Path folder;

    public record Instance(String name, JarProcess process, Api api) {
        public void kill() {
            process.close();
        }
    }

    public Deployment(Path folder, int brokerCount) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("headroom.yaml"), SETTINGS);
        Files.writeString(folder.resolve("logging.xml"), LOGGING);
        brokers = new Brokers(folder, brokerCount);
    }

    public Path dataOf(String name) {
        return folder.resolve(name);
    }

    /** Returns at once; the same name means the same data folder. */
    public Instance start(String name) {
        int port = Ports.free();
        JarProcess process = JarProcess.startWith(
                Map.of("JDK_JAVA_OPTIONS", "-Dlogback.configurationFile=logging.xml"),
                folder,
                "serve",
                "--config",
                "headroom.yaml",
                "--bootstrap-servers",
                brokers.servers(),
                "--port",
                port,
                "--data-dir",
                dataOf(name));
        started.add(process);
        return new Instance(name, process, new Api(URI.create("http://" + Ports.LOOPBACK + ":" + port)));
    }

    public String logs() {
        return started.stream().map(JarProcess::err).collect(Collectors.joining("\n----\n"));
    }

    @Override
    public void close() {
        started.forEach(JarProcess::kill);
        started.forEach(JarProcess::close);
        brokers.close();
    }
}
