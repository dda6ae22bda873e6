package dev.headroom.services.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.fhir.FhirMapping;
import dev.headroom.planning.ehr.hl7.Hl7Mapping;
import dev.headroom.planning.ehr.hl7.Hl7Messages;
import dev.headroom.planning.ehr.ledger.EhrPreview;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.text.JsonValues;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads FHIR and HL7 files with the service's own mappings, so that patient detail never leaves this machine. */
final class EhrFiles {
    private final FileKind kind;
    private final Source source;
    private final Consumer<ObjectNode> events;
    private final @Nullable EhrPreview preview;
    private final Map<Skip, Long> skips = new EnumMap<>(Skip.class);
    private final List<String> faults = new ArrayList<>();

    /** When {@code joined}, it gives the visits and shifts that the notices add up to, in place of the notices. */
    EhrFiles(FileKind kind, FileOptions options, Settings settings, boolean joined, Consumer<ObjectNode> events) {
        this.kind = kind;
        this.events = events;
        source = Source.of(settings, options.clinic(), options.zone());
        preview = joined ? new EhrPreview(settings, Instant.now(), fault -> faults.add(fault.getMessage())) : null;
    }

    void read(InputFile file, FileReport report) throws IOException {
        if (file.opening(4096).isBlank()) {
            throw new InvalidInputException("the file", "is empty; export it again");
        }
        try (BufferedReader text = file.text()) {
            if (kind == FileKind.HL7) {
                Hl7Messages.split(text, (line, message) -> Hl7Mapping.read(message, source, at(line, report)));
            } else {
                JsonValues.read(text, (line, json) -> FhirMapping.read(json, source, at(line, report)), report::badRow);
            }
        }
    }

    /** Returns the faults that showed only when notices were joined. */
    List<String> finish() {
        if (preview != null) {
            preview.forEach(events);
        }
        return faults.stream().distinct().toList();
    }

    /** For the last line of the import. */
    String skips() {
        return skips.entrySet().stream()
                .map(skip ->
                        "; " + skip.getValue() + " skipped (" + skip.getKey().words() + ")")
                .collect(Collectors.joining());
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
            public void refused(InvalidInputException fault) {
                report.badRow(line, fault);
            }
        };
    }
}
