package dev.headroom.services.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@code import --print} on files that it writes to a folder. */
record Imports(Path folder) {
    CommandRun print(String kind, String text, String... flags) {
        return print(kind, text.getBytes(UTF_8), flags);
    }

    CommandRun print(String kind, byte[] bytes, String... flags) {
        return print(kind, write("file.csv", bytes), flags);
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
