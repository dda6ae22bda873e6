package dev.headroom.services.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.model.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.awaitility.Awaitility;

/** A program in a process of its own, working in a folder of the test's. Closing it kills it. */
public final class JarProcess implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    private JarProcess(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
            builder.environment().putAll(environment);
            process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs the built jar, so only for tests named *IT. */
    public static JarProcess start(Path folder, Object... args) {
        return startWith(Map.of(), folder, args);
    }

    public static JarProcess startWith(Map<String, String> environment, Path folder, Object... args) {
        return startJar(builtJar(), environment, folder, args);
    }

    public static Path builtJar() {
        return Needs.checkout("services/target/headroom.jar").toAbsolutePath();
    }

    public static JarProcess startJar(Path jar, Map<String, String> environment, Path folder, Object... args) {
        return new JarProcess(folder, environment, java(folder, List.of("-jar", jar.toString()), args));
    }

    /** Runs a class of the tests. */
    public static JarProcess startMain(String classPath, Class<?> main, Path folder, Object... args) {
        List<String> launch = List.of("-cp", classPath, main.getName());
        return new JarProcess(folder, Map.of(), java(folder, launch, args));
    }

    /** Runs a program from the PATH, or skips the test where there is none. */
    public static JarProcess startProgram(String name, Map<String, String> environment, Path folder, Object... args) {
        return new JarProcess(
                folder, environment, words(List.of(Needs.program(name).toString()), args));
    }

    /** What {@code serve} says besides that it is starting. */
    public static String afterGreeting(String err) {
        return err.replaceFirst("(?m)^Headroom is starting.*\\R", "");
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** Waits until standard output or standard error holds {@code text}. */
    public void awaitText(String text) {
        Awaitility.await(text)
                .atMost(KafkaTopic.PATIENCE)
                .until(() -> !process.isAlive() || (out() + err()).contains(text));
        if (!(out() + err()).contains(text)) {
            throw new AssertionError("It ended without printing \"" + text + "\":\n" + out() + err());
        }
    }

    /** Waits for it to end, and returns its exit status. */
    public int awaitExit() {
        try {
            if (!process.waitFor(KafkaTopic.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError("It did not end:\n" + out() + err());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
        return process.exitValue();
    }

    /** Sends SIGTERM, which Java treats as it does Ctrl-C, and returns the exit status. */
    public int stop() {
        process.destroy();
        return awaitExit();
    }

    /** Whether standard output has gained {@code text} within the time. It is watched closely, to act in the same moment. */
    public boolean awaitNew(String text, Duration limit) {
        Deadline deadline = Deadline.after(limit);
        try (InputStream in = Files.newInputStream(out)) {
            in.skipNBytes(Files.size(out));
            while (!deadline.passed()) {
                if (new String(in.readAllBytes(), UTF_8).contains(text)) {
                    return true;
                }
                LockSupport.parkNanos(200_000);
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a signal such as STOP or CONT. */
    public void signal(String name) {
        try (JarProcess kill =
                new JarProcess(out.getParent(), Map.of(), List.of("sh", "-c", "kill -" + name + " " + process.pid()))) {
            if (kill.awaitExit() != 0) {
                throw new AssertionError(kill.err());
            }
        }
    }

    /** kill -9, without waiting. */
    public void kill() {
        process.destroyForcibly();
    }

    /** kill -9. */
    @Override
    public void close() {
        process.destroyForcibly();
        awaitExit();
    }

    /** A killed JVM leaves its native libraries in the temporary folder, so that is the test's too. */
    private static List<String> java(Path folder, List<String> launch, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx1g",
                "-Djava.io.tmpdir=" + folder.toAbsolutePath()));
        command.addAll(launch);
        return words(command, args);
    }

    private static List<String> words(List<String> first, Object... rest) {
        List<String> words = new ArrayList<>(first);
        Arrays.stream(rest).map(String::valueOf).forEach(words::add);
        return words;
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
