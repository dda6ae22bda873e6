package dev.headroom.services.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Runs {@code import --print} on files that it writes to a folder. */
record Imports(Path folder) {
    CommandRun print(String kind, String text, String... flags) {
        return print(kind, text.getBytes(UTF_8), flags);
    }

    CommandRun print(String kind, byte[] bytes, String... flags) {
        return print(kind, write("file.csv", bytes), flags);
    }

    /** Flags are parted by spaces. In the text a bar may stand for a line's end, if it has no other. */
    CommandRun table(String kind, String text, @Nullable String flags) {
        return print(kind, text.contains("\n") ? text : text.replace('|', '\n'), words(flags));
    }

    /** One of the files in {@code exports}. */
    CommandRun sample(String kind, String name, String flags) throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/exports/" + name)) {
            return print(kind, write(name, file.readAllBytes()), words(flags));
        }
    }

    /** A tilde stands for a space within a word. */
    static String[] words(@Nullable String flags) {
        return flags == null || flags.isEmpty()
                ? new String[0]
                : Stream.of(flags.split(" +"))
                        .map(word -> word.replace('~', ' '))
                        .toArray(String[]::new);
    }

    static byte[] zip(String name, byte[] content) throws IOException {
        return zip(Map.of(name, content));
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** Fields of each event of a run that must have succeeded, with times cut to their hours and minutes. */
    static String clocks(CommandRun run, String... fields) {
        assertThat(run.status()).as(run.err()).isZero();
        return String.join(", ", show(run, fields)).replaceAll("\\d{4}-\\d\\d-\\d\\dT(\\d\\d:\\d\\d):00Z", "$1");
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CommandRun print(String kind, Path file, String... flags) {
        return CommandRun.of(Stream.concat(Stream.of("import", kind, file, "--print"), Stream.of(flags))
                .toArray());
    }

    /** The named fields of each printed event, joined by spaces. */
    static List<String> show(CommandRun run, String... fields) {
        return run.out()
                .lines()
                .map(JsonText::parse)
                .map(event -> Stream.of(fields)
                        .map(event::path)
                        .map(value -> value.isContainerNode() ? value.toString() : value.asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
