package dev.headroom.planning.ehr.hl7;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Findings;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Reads the SIU and ADT messages of HL7 v2.3 to v2.8. */
public final class Hl7Mapping {
    private Hl7Mapping() {}

    /** Reads one message of decoded text, as {@link Hl7Messages} gives it. */
    public static void read(String text, Source source, Findings findings) {
        read(text, false, source, findings);
    }

    /** Where the text is {@code raw}, each character is a byte, to be decoded as the message's MSH-18 says. */
    public static void read(String text, boolean raw, Source source, Findings findings) {
        try {
            if (text.matches("(?s)BTS\\W\\d.*")) {
                throw new InvalidInputException(
                        "BTS-1", "counts more messages than its batch holds; send the whole batch again");
            }
            Set<Guess> guesses = EnumSet.noneOf(Guess.class);
            Hl7Message message =
                    new Hl7Message(raw ? Hl7Charsets.decode(text, guesses) : Hl7Charsets.decoded(text), guesses);
            Hl7Reading reading = new Hl7Reading(message, source, findings, guesses);
            read(reading);
            reading.finish();
        } catch (InvalidInputException e) {
            findings.refused(e);
        }
    }

    private static void read(Hl7Reading reading) {
        Hl7Message message = reading.message;
        String kind = Checks.present("MSH-9", message.id("MSH-9")).toUpperCase(Locale.ROOT);
        String trigger =
                Objects.requireNonNullElse(message.id("MSH-9.2", "EVN-1"), "").toUpperCase(Locale.ROOT);
        String processingId = message.text("MSH-11").toUpperCase(Locale.ROOT);
        if (!kind.equals("SIU") && !kind.equals("ADT")) {
            reading.skip(Skip.OTHER_KIND);
        } else if (!processingId.isEmpty() && !reading.mapping.processingIds().contains(processingId.substring(0, 1))) {
            reading.skip(Skip.PROCESSING_ID);
        } else if (reading.mapping.skipTriggers().contains(trigger)) {
            reading.skip(Skip.TRIGGER);
        } else if (kind.equals("SIU")) {
            new SiuMapping(reading, trigger).read();
        } else {
            new AdtMapping(reading).read(trigger);
        }
    }
}
