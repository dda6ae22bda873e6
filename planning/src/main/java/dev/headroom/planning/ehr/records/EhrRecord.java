package dev.headroom.planning.ehr.records;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.EhrItem;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.fhir.FhirMapping;
import dev.headroom.planning.ehr.fhir.FhirNode;
import dev.headroom.planning.ehr.hl7.Hl7Charsets;
import dev.headroom.planning.ehr.hl7.Hl7Mapping;
import dev.headroom.planning.ehr.hl7.Hl7Messages;
import dev.headroom.planning.event.Leads;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.text.JsonValues;
import dev.headroom.planning.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one Kafka record, which may hold many resources or messages. Its faults make one rejection between them. */
public final class EhrRecord implements Findings {
    private static final int FAULTS_NAMED = 5;

    private final Source source;
    private final Instant now;
    private final Consumer<Skip> skips;
    private final Consumer<Guess> guesses;
    private final List<Parsed<EhrItem>> items = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private int faultCount;

    private long line = 1;
    private @Nullable Instant importedAt;

    /** For a look ahead, whose guesses are counted when the record is read again. */
    public EhrRecord(Source source, Instant now, Consumer<Skip> skips) {
        this(source, now, skips, guess -> {});
    }

    public EhrRecord(Source source, Instant now, Consumer<Skip> skips, Consumer<Guess> guesses) {
        this.guesses = guesses;
        this.source = source;
        this.now = now;
        this.skips = skips;
    }

    public List<Parsed<EhrItem>> read(Topic topic, byte[] value) {
        String opening = new String(value, 0, Math.min(value.length, 4), StandardCharsets.ISO_8859_1);
        Charset stream = Hl7Charsets.ofStream(opening);
        boolean raw = stream.equals(StandardCharsets.ISO_8859_1);
        String text = topic == Topic.HL7 ? new String(value, stream) : Text.decode(value);
        if (text.isBlank()) {
            throw new InvalidInputException("the value", "is blank; send a resource or a message in each record");
        }
        XmlCheck.refuse("the value", text, topic == Topic.HL7);
        try {
            if (topic == Topic.HL7) {
                Hl7Messages.split(
                        new StringReader(text),
                        (at, message) -> part(at, () -> Hl7Mapping.read(message, raw, source, this)));
            } else {
                JsonValues.read(
                        new BufferedReader(new StringReader(text)),
                        (at, json) -> part(at, () -> json(topic, json)),
                        (at, fault) -> part(at, () -> refused(fault)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (faultCount > 0) {
            String more = faultCount > faults.size() ? " (and " + (faultCount - faults.size()) + " more faults)" : "";
            String reason = String.join(". ", faults) + more;
            if (items.isEmpty()) {
                throw new InvalidInputException("at", reason);
            }
            items.add(
                    new Parsed<>(items.get(0).site(), new EhrItem(null, "at " + reason + ". The rest was used"), null));
        }
        return items;
    }

    @Override
    public void event(EhrEvent event) {
        Notice notice = event.notice();
        Instant start = notice.start();
        boolean happened = (notice instanceof Notice.Encounter encounter && encounter.finished())
                || notice instanceof Notice.Begun
                || (notice instanceof Notice.Appointment appointment && appointment.state() == Notice.State.NO_SHOW);
        if (start != null && start.isAfter(now.plus(happened ? Leads.OF_OUTCOME : Leads.OF_BOOKING))) {
            refused(new InvalidInputException("the start", "is too far in the future; check the date"));
        } else {
            items.add(new Parsed<>(
                    event.clinic(), new EhrItem(event.keyed(source.patients().keys()), ""), importedAt));
        }
    }

    @Override
    public void skipped(Skip reason) {
        skips.accept(reason);
    }

    @Override
    public void guessed(Guess guess) {
        guesses.accept(guess);
    }

    @Override
    public void refused(InvalidInputException fault) {
        if (faultCount++ < FAULTS_NAMED) {
            faults.add("line " + line + ", " + fault.getMessage());
        }
    }

    private void part(long at, Runnable read) {
        line = at;
        read.run();
    }

    private void json(Topic topic, JsonNode json) {
        if (topic == Topic.FHIR) {
            FhirMapping.read(json, source, this);
        } else {
            EhrEvent event = EhrEvent.from(json);
            importedAt = new FhirNode(json, "").get("updatedAt").time(null);
            event(event);
        }
    }
}
