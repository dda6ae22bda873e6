package dev.headroom.model;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What tests need from outside the module. A test whose need is absent is skipped, except in CI, where it fails. */
public final class Fixtures {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Fixtures() {}

    /** A file in the folder of public data. */
    public static Path data(String name) {
        Path file = Path.of(System.getProperty("headroom.data", "data")).resolve(name);
        return Files.exists(file) ? file : absent(file + " is absent; set -Dheadroom.data to the data folder");
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> absent(name + " is not on the PATH"));
    }

    /** The reference problems of one family, by name. */
    public static List<Path> cases(String family) {
        Path folder = Path.of(System.getProperty("headroom.root", ".."), "model/src/test/resources/cases", family);
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode json(Path file) {
        try {
            return JSON.readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path absent(String message) {
        return "true".equals(System.getenv("CI")) ? fail(message) : abort(message);
    }
}
