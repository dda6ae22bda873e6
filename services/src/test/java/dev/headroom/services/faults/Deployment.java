package dev.headroom.services.faults;

import dev.headroom.services.broker.Ports;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.JarProcess;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A broker and instances of Headroom, each in a process of its own. */
final class Deployment implements AutoCloseable {
    private static final Map<String, String> SETTINGS =
            Map.of("HEADROOM_PARTITIONS", "2", "HEADROOM_LOG_LEVEL", "INFO");

    private final List<JarProcess> started = new ArrayList<>();
    private final Path folder;
    private final int brokerPort = Ports.free();
    private JarProcess broker;

    record Instance(String name, JarProcess process, Api api) {
        void kill() {
            process.close();
        }
    }

    Deployment(Path folder) {
        this.folder = folder;
        startBroker();
    }

    String servers() {
        return Ports.LOOPBACK + ":" + brokerPort;
    }

    Path dataOf(String name) {
        return folder.resolve(name);
    }

    /** Returns at once; the same name means the same data folder. */
    Instance start(String name) {
        int port = Ports.free();
        JarProcess process = JarProcess.startWith(
                SETTINGS,
                folder,
                "serve",
                "--bootstrap-servers",
                servers(),
                "--port",
                port,
                "--data-dir",
                dataOf(name));
        started.add(process);
        return new Instance(name, process, new Api(URI.create("http://" + Ports.LOOPBACK + ":" + port)));
    }

    void killBroker() {
        broker.close();
    }

    void startBroker() {
        broker = JarProcess.startMain(BrokerMain.class, folder, folder.resolve("broker"), brokerPort);
        started.add(broker);
        broker.awaitText("listening on");
    }

    String logs() {
        return started.stream().map(JarProcess::err).collect(Collectors.joining("\n----\n"));
    }

    @Override
    public void close() {
        started.forEach(JarProcess::close);
    }
}
