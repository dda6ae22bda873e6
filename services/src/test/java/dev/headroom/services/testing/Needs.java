package dev.headroom.services.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the build. Where it is absent the test is skipped, or fails when CI=true. */
public final class Needs {
    private Needs() {}

    /** A path in the checkout. */
    public static Path checkout(String relative) {
        return Path.of(System.getProperty("headroom.root", "..")).resolve(relative);
    }

    /** A path among the problem files with reference answers. */
    public static Path cases(String relative) {
        return checkout("model/src/test/resources/cases").resolve(relative);
    }

    /** A path in the folder of public data. */
    public static Path data(String relative) {
        Path path = Path.of(System.getProperty("headroom.data", "")).resolve(relative);
        return Files.exists(path) ? path : absent(path + " is absent; set -Dheadroom.data to the data folder");
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> absent(name + " is not on the PATH; install it"));
    }

    /** The folder that a variable of the environment names. */
    public static Path home(String variable) {
        String folder = Objects.toString(System.getenv(variable), "");
        return !folder.isEmpty() && Files.isDirectory(Path.of(folder))
                ? Path.of(folder)
                : absent(variable + " names no folder; set it");
    }

    private static Path absent(String message) {
        return "true".equals(System.getenv("CI")) ? Assertions.fail(message) : Assumptions.abort(message);
    }
}
