package dev.headroom.services.testing;

import dev.headroom.services.config.Configuration;
import dev.headroom.services.runtime.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** The whole service inside the test's process, on free ports, with its embedded broker unless told of another. */
public record RunningService(Service service) implements AutoCloseable {
    public static RunningService start(Path folder) {
        return start(folder, "");
    }

    /** Returns once it is ready. {@code yaml} is more configuration; an {@code http} block in it needs its port 0. */
    public static RunningService start(Path folder, String yaml) {
        RunningService running = new RunningService(Service.start(configuration(folder, yaml)));
        running.api().awaitReady();
        return running;
    }

    public static Configuration configuration(Path folder, String yaml) {
        StringBuilder text = new StringBuilder(yaml).append('\n');
        for (String line : new String[] {"http: {port: 0}", "broker: {port: 0}", "partitions: 1"}) {
            String key = line.substring(0, line.indexOf(':') + 1);
            if (yaml.lines().noneMatch(given -> given.startsWith(key))) {
                text.append(line).append('\n');
            }
        }
        try {
            Path file = Files.writeString(Files.createDirectories(folder).resolve("headroom.yaml"), text);
            return Configuration.of(file).withDataDir(folder.resolve("data"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public URI url() {
        return service.url();
    }

    public String bootstrapServers() {
        return service.kafka().bootstrapServers();
    }

    public Api api() {
        return new Api(url());
    }

    public KafkaTopic topic(String name) {
        return new KafkaTopic(service.kafka().admin(), name);
    }

    @Override
    public void close() {
        service.close();
    }
}
