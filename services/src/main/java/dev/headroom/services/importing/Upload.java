package dev.headroom.services.importing;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.UnavailableException;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.files.InputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file that came in a request. The readers go over a file more than once, so it is on disk until this is closed. */
public final class Upload implements AutoCloseable {
    public static final int MOST_BYTES = 16 << 20;
    private static final int MOST_REMARKS = 50;
    private static final Pattern PROGRESS = Pattern.compile("\\d+ rows read.*");

    private final UploadFlags flags;
    private final Settings settings;
    private final InputFile file;

    /** A pass that sent nothing. {@code good} is what the command's exit code would say. */
    private record Trial(
            UploadPreview events, UploadHeaders headers, List<String> problems, List<String> notes, boolean good) {}

    public Upload(UploadFlags flags, byte[] content, Settings settings) {
        this.flags = flags;
        this.settings = settings;
        try {
            file = InputFile.holding(flags.fileName(), content, flags.options.encoding());
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    public UploadReport preview() {
        Trial trial = rehearse();
        return trial.events.report(trial.headers, trial.problems, trial.notes);
    }

    /** Sends nothing unless the whole file has been read once and found good enough. */
    public UploadReport send(KafkaSettings kafka) {
        Trial trial = rehearse();
        if (!trial.good) {
            throw new InvalidInputException(
                    "the file",
                    "was not sent: " + trial.problems.get(0)
                            + ". Mend it or, to leave out bad rows, add skip-bad-rows=true");
        }
        StringWriter journal = new StringWriter();
        try (Sender sender = new Sender(kafka, flags.kind, flags.options, flags.again, new PrintWriter(journal))) {
            importer(sender, Writer.nullWriter(), Writer.nullWriter()).run(List.of(file.again()));
        } catch (IOException e) {
            throw unusable(e);
        }
        return trial.events.report(
                trial.headers,
                trial.problems,
                Stream.concat(
                                trial.notes.stream(),
                                remarks(journal.toString().lines().toList()).stream())
                        .toList());
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private Trial rehearse() {
        UploadPreview events = new UploadPreview(flags.kind, Instant.now());
        StringWriter problems = new StringWriter();
        StringWriter notes = new StringWriter();
        Import reading = importer(events, problems, notes);
        try {
            UploadGuards.check(file, flags.kind);
            UploadHeaders headers = flags.kind == FileKind.NETWORKS
                    ? UploadHeaders.NONE
                    : UploadHeaders.of(file, flags.options, reading.rows(event -> {}));
            if (flags.kind.isClinical() && headers.lookLikeData()) {
                throw new InvalidInputException(
                        "the file",
                        "has no row of headers that can be told from its data; give every column a header, with provider and start among them");
            }
            boolean good = reading.run(List.of(file.again()));
            List<String> said = problems.toString().lines().toList();
            // The last line sums up, for a terminal.
            return new Trial(
                    events,
                    headers,
                    remarks(said.subList(0, said.size() - 1)),
                    remarks(notes.toString().lines().toList()),
                    good);
        } catch (UnavailableException e) {
            events.requireWithinLimit();
            throw e;
        } catch (IOException e) {
            throw new InvalidInputException("the file", "cannot be read to its end; copy or export it again");
        }
    }

    private Import importer(Destination destination, Writer problems, Writer notes) {
        return new Import(flags.kind, flags.options, flags.networks(), settings, destination, new PrintWriter(problems))
                .withNotesTo(new PrintWriter(notes));
    }

    private List<String> remarks(List<String> lines) {
        Pattern name = Pattern.compile("^" + Pattern.quote(file.name()) + "[,:] ");
        List<String> all = lines.stream()
                .map(line -> name.matcher(line).replaceFirst(""))
                .filter(line -> !PROGRESS.matcher(line).matches())
                .toList();
        return all.size() <= MOST_REMARKS
                ? all
                : Stream.concat(
                                all.stream().limit(MOST_REMARKS),
                                Stream.of(all.size() - MOST_REMARKS + " more are not listed"))
                        .toList();
    }

    private static UnavailableException unusable(IOException cause) {
        return new UnavailableException("the service cannot use its temporary folder: " + cause.getMessage(), cause);
    }
}
