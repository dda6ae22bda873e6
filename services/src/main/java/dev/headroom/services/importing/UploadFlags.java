package dev.headroom.services.importing;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Spelling;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.network.PointOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A request's parameters, as the flags of {@code import}. They go through the flags' own parser, so the two cannot differ. */
public final class UploadFlags {
    private static final List<String> KINDS =
            List.of("bookings", "visits", "shifts", "networks", "forecasts", "measurements");

    // These are listed, so that a flag which names a path is never among them.
    private static final List<String> SHARED = List.of("name", "again", "skip-bad-rows", "grid", "encoding");
    private static final List<String> FOR_CASES = List.of("wind", "load", "curtailable");
    private static final List<String> FOR_TABLES = List.of(
            "clinic",
            "zone",
            "column",
            "set",
            "value",
            "keep",
            "leave",
            "where",
            "date-order",
            "repeated-hour",
            "decimal",
            "duration-unit",
            "interval",
            "sheet");

    final FileKind kind;

    @Mixin
    final FileOptions options = new FileOptions();

    @Mixin
    private final PointOptions points = new PointOptions();

    @Option(names = "--again")
    boolean again;

    @Option(names = "--name")
    private String name = "upload";

    private final GivenFlags given;

    public UploadFlags(String kind, Map<String, List<String>> parameters) {
        if (!KINDS.contains(kind)) {
            throw new InvalidInputException("the kind", kind, Spelling.choose(kind, KINDS));
        }
        this.kind = FileKind.valueOf(kind.toUpperCase(Locale.ROOT));
        CommandLine parser = new CommandLine(this).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        List<String> flags = new ArrayList<>();
        parameters.forEach((flag, values) -> values.forEach(value -> flags.add(flag(flag, value))));
        try {
            parser.parseArgs(flags.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InvalidInputException("a parameter", "cannot be used: " + e.getMessage());
        }
        given = new GivenFlags(parser.getCommandSpec());
    }

    /** Only a label, by which some publishers' layouts are known. */
    String fileName() {
        return name.replaceAll("[\\p{Cc}/\\\\]", "_");
    }

    NetworkFiles networks() {
        return new NetworkFiles(options.grid(), points, given);
    }

    private String flag(String flag, String value) {
        List<String> known = Stream.concat(
                        SHARED.stream(), (kind == FileKind.NETWORKS ? FOR_CASES : FOR_TABLES).stream())
                .toList();
        if (!known.contains(flag)) {
            throw new InvalidInputException("a parameter", flag, Spelling.choose(flag, known));
        }
        if (!flag.equals("curtailable")) {
            return "--" + flag + "=" + value;
        }
        // The flag looks whether its value is a file's path, so no text of the request may be that value.
        if (!value.equals("true")) {
            throw new InvalidInputException(
                    "curtailable", value, "give true for every farm, or mark some in a network file");
        }
        return "--curtailable";
    }
}
