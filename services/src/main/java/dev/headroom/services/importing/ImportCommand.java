package dev.headroom.services.importing;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.event.Topic;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.config.ConnectionOptions;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.InputFile;
import dev.headroom.services.files.Mapping;
import dev.headroom.services.files.network.PointOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Turns files into events, and sends or prints them. */
@Command(
        name = "import",
        sortOptions = false,
        description = {
            "Turns files into events, and sends them to the service's Kafka.",
            "Tables may be CSV, TSV, xlsx or JSON lines, zipped or not. Good rows are sent and bad ones are listed by line."
                    + " Importing a file twice changes nothing.",
            "A network is a network file, or a bare MATPOWER case with --grid, --wind, --load and --curtailable."
        })
public final class ImportCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "visits, bookings, shifts, networks, forecasts, measurements, fhir or hl7.")
    private FileKind kind = FileKind.VISITS;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "The files; - is standard input.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--print", description = "Write the events as JSON lines, and send nothing.")
    private boolean print;

    @Option(names = "--again", description = "Let a file that was imported before replace what has come since.")
    private boolean again;

    @Mixin
    private FileOptions options = new FileOptions();

    @Mixin
    private PointOptions points = new PointOptions();

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        GivenFlags flags = new GivenFlags(spec);
        if (kind == FileKind.NETWORKS) {
            flags.refuse(List.of("--column", "--set", "--sheet"), "is for tables; write the field in the network file");
        } else {
            flags.refuse(PointOptions.FLAGS, "is for import networks; leave it out");
        }
        if (kind == FileKind.NETWORKS || kind.topic == Topic.EHR) {
            flags.refuse(Mapping.ROW_FLAGS, "is for tables; leave it out");
        }
        NetworkFiles networks = new NetworkFiles(options.grid(), points, flags);
        Configuration configuration = connection.load();
        List<InputFile> files = new ArrayList<>();
        try {
            for (Path path : paths) {
                files.add(InputFile.of(path, options.encoding()));
            }
            try (Destination destination =
                    print ? new Printer(out) : new Sender(configuration.kafka(), kind, options, again, err)) {
                return new Import(kind, options, networks, configuration.planning(), destination, err).run(files)
                        ? 0
                        : 2;
            }
        } finally {
            for (InputFile file : files) {
                file.close();
            }
        }
    }
}
