package dev.headroom.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a measurement in a JVM of its own, which holds it to a heap and can be stopped when its time is up. */
public final class ChildJvm {
    private ChildJvm() {}

    /** Returns the "name value" lines that the class prints; none when it fails or runs out of time. */
    public static Map<String, Double> figures(Class<?> main, String heap, int seconds, String... arguments)
            throws IOException, InterruptedException {
        return figures(System.getProperty("java.class.path"), main, heap, seconds, arguments);
    }

    /** The same on another class path. */
    public static Map<String, Double> figures(
            String classPath, Class<?> main, String heap, int seconds, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dshut.up.ojAlgo=true",
                "-Dheadroom.root=" + System.getProperty("headroom.root"),
                "-Dheadroom.data=" + System.getProperty("headroom.data"),
                "-cp",
                classPath,
                main.getName()));
        command.addAll(List.of(arguments));
        return figures(command, seconds);
    }

    /** The same for a script in benchmarks/peers. PYTHON names a Python with SciPy. */
    public static Map<String, Double> peer(String script, int seconds, Path... files)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                Path.of(System.getProperty("headroom.root"), "benchmarks/peers", script)
                        .toString()));
        Arrays.stream(files).map(Path::toString).forEach(command::add);
        return figures(command, seconds);
    }

    private static Map<String, Double> figures(List<String> command, int seconds)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<String, Double> figures = new HashMap<>();
        if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        } else if (process.exitValue() == 0) {
            new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> words.length == 2)
                    .forEach(words -> figures.put(words[0], Double.valueOf(words[1])));
        }
        return figures;
    }
}
