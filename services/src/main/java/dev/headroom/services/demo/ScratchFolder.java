package dev.headroom.services.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is deleted, with all that it holds, when it is first closed. */
final class ScratchFolder implements AutoCloseable {
    private final Path path;

    ScratchFolder() throws IOException {
        path = Files.createTempDirectory("headroom-demo-");
    }

    Path path() {
        return path;
    }

    @Override
    public synchronized void close() throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> contents = Files.walk(path)) {
                for (Path each : contents.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(each);
                }
            }
        }
    }
}
