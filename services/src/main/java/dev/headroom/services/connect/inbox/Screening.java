package dev.headroom.services.connect.inbox;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.records.EhrRecord;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** What the stream will make of a FHIR or HL7 record, found out beforehand so that its sender can be told. */
public record Screening(String fault, Set<Skip> skips) {
    public static Screening of(Topic topic, byte[] value, Settings settings) {
        Set<Skip> skips = EnumSet.noneOf(Skip.class);
        try {

            String fault = new EhrRecord(Source.of(settings), Instant.now(), skips::add)
                    .read(topic, value).stream()
                            .map(item -> item.event().fault())
                            .collect(Collectors.joining());
            return new Screening(fault, skips);
        } catch (InvalidInputException e) {
            return new Screening(String.valueOf(e.getMessage()), skips);
        }
    }

    public boolean isBad() {
        return !fault.isEmpty();
    }

    /** The fault, or why a part is skipped; empty when all of it is used. */
    public String words() {
        return isBad() || skips.isEmpty()
                ? fault
                : "skipped: " + skips.stream().map(Skip::words).collect(Collectors.joining("; "));
    }
}
