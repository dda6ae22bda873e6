package dev.headroom.services.plan;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.rows.TableReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The file of what happened. It has flags of its own, since its columns are seldom those of the file to plan. */
final class HistoryOptions {
    private static final Pattern OWN_FLAGS =
            Pattern.compile("--(?=(column|set|value|keep|leave|where|sheet|mapping)\\b)");

    @Option(names = "--history", paramLabel = "FILE", description = "What happened before, to learn from.")
    @Nullable
    Path file;

    @Option(
            names = "--history-column",
            paramLabel = "FIELD=HEADER",
            description =
                    "As --column, for the history. So too --history-set, -value, -keep, -leave, -where, -sheet and -mapping.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--history-set", hidden = true)
    private List<String> constants = new ArrayList<>();

    @Option(names = "--history-value", hidden = true)
    private List<String> values = new ArrayList<>();

    @Option(names = "--history-keep", hidden = true)
    private List<String> kept = new ArrayList<>();

    @Option(names = "--history-leave", hidden = true)
    private List<String> left = new ArrayList<>();

    @Option(names = "--history-where", hidden = true)
    private List<String> conditions = new ArrayList<>();

    @Option(names = "--history-sheet", hidden = true)
    private List<String> sheets = new ArrayList<>();

    @Option(names = "--history-mapping", hidden = true)
    private List<String> mappings = new ArrayList<>();

    interface Use<T> {
        T of(TableReader reader, Path file) throws IOException;
    }

    List<String> flags() {
        List<String> flags = new ArrayList<>();
        Map.of(
                        "column",
                        columns,
                        "set",
                        constants,
                        "value",
                        values,
                        "keep",
                        kept,
                        "leave",
                        left,
                        "where",
                        conditions,
                        "sheet",
                        sheets,
                        "mapping",
                        mappings)
                .forEach((name, given) -> given.forEach(value -> flags.add("--" + name + "=" + value)));
        return flags;
    }

    /** Whatever the reader advises is given under the history's flags. */
    <T> T read(Path path, FileOptions shared, PrintWriter err, Use<T> use) throws IOException {
        PrintWriter renaming = new PrintWriter(err, true) {
            @Override
            public void println(String line) {
                super.println(renamed(line));
            }
        };
        try {
            return use.of(new TableReader(shared.forOtherFile(flags()), renaming), path);
        } catch (InvalidInputException | ParameterException e) {
            throw new InvalidInputException("in the history,", renamed(String.valueOf(e.getMessage())));
        }
    }

    private static String renamed(String advice) {
        return OWN_FLAGS.matcher(advice).replaceAll("--history-");
    }
}
