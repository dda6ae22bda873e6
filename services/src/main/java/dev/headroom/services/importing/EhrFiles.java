package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.fhir.FhirMapping;
import dev.headroom.planning.ehr.hl7.Hl7Charsets;
import dev.headroom.planning.ehr.hl7.Hl7Mapping;
import dev.headroom.planning.ehr.hl7.Hl7Messages;
import dev.headroom.planning.ehr.ledger.EhrPreview;
import dev.headroom.planning.ehr.records.XmlCheck;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.text.JsonValues;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads FHIR and HL7 files with the service's own mappings, so that patient detail never leaves this machine. */
final class EhrFiles {
    private final FileKind kind;
    private final Source source;
    private final Consumer<ObjectNode> events;
    private final @Nullable EhrPreview preview;
    private final Map<Skip, Long> skips = new EnumMap<>(Skip.class);
    private final Map<Guess, Long> guesses = new EnumMap<>(Guess.class);
    private final boolean encodingGiven;
    private long unplaced;
    private final List<String> faults = new ArrayList<>();

    /** When {@code joined}, it gives the visits and shifts that the notices add up to, in place of the notices. */
    EhrFiles(FileKind kind, FileOptions options, Settings settings, boolean joined, Consumer<ObjectNode> events) {
        this.kind = kind;
        this.events = events;
        encodingGiven = options.encoding() != null;
        source = Source.of(settings, options.clinic(), options.zone());
        preview = joined ? new EhrPreview(settings, Instant.now(), fault -> faults.add(fault.getMessage())) : null;
    }

    void read(InputFile file, FileReport report) throws IOException {
        String opening = file.opening(4096);
        if (opening.isBlank()) {
            throw new InvalidInputException("the file", "is empty; export it again");
        }
        XmlCheck.refuse("the file", opening, kind == FileKind.HL7);
        if (kind == FileKind.HL7) {
            readHl7(file, report);
            return;
        }
        try (BufferedReader text = file.text()) {
            JsonValues.read(text, (line, json) -> FhirMapping.read(json, source, at(line, report)), report::badRow);
        }
    }

    /** Each message may have a character set of its own, unless the user has named one for the file. */
    private void readHl7(InputFile file, FileReport report) throws IOException {
        Charset stream = Hl7Charsets.ofStream(
                InputFile.of(file.path(), StandardCharsets.ISO_8859_1).opening(4));
        boolean raw = !encodingGiven && stream.equals(StandardCharsets.ISO_8859_1);
        try (BufferedReader text = (encodingGiven ? file : InputFile.of(file.path(), stream)).text()) {
            Hl7Messages.split(text, (line, message) -> Hl7Mapping.read(message, raw, source, at(line, report)));
        }
    }

    /** Returns the faults that showed only when notices were joined. */
    List<String> finish() {
        if (preview != null) {
            preview.forEach(events);
            preview.guesses().forEach(this::count);
            unplaced = preview.unplaced();
        }
        return faults.stream().distinct().toList();
    }

    /** For the last line of the import: what was skipped, dropped or guessed. */
    String skips() {
        StringBuilder said = new StringBuilder();
        skips.forEach((skip, count) -> said.append("; ")
                .append(count)
                .append(" skipped (")
                .append(skip.words())
                .append(')'));
        guesses.forEach(
                (guess, count) -> said.append("; ").append(count).append(' ').append(guess.words()));
        if (unplaced > 0) {
            said.append("; ")
                    .append(FileReport.count(unplaced, "future booking"))
                    .append(" in no shift: give workingHours or Slots that hold the time");
        }
        return said.toString();
    }

    private void count(Guess guess) {
        guesses.merge(guess, 1L, Long::sum);
    }

    private Findings at(long line, FileReport report) {
        report.rowRead();
        return new Findings() {
            @Override
            public void event(EhrEvent event) {
                if (preview != null) {
                    preview.add(event);
                } else {
                    events.accept(event.json());
                }
            }

            @Override
            public void skipped(Skip reason) {
                skips.merge(reason, 1L, Long::sum);
            }

            @Override
            public void guessed(Guess guess) {
                count(guess);
            }

            @Override
            public void refused(InvalidInputException fault) {
                report.badRow(line, fault);
            }
        };
    }
}
