package dev.headroom.services.connect.inbox;

import ca.uhn.hl7v2.AcknowledgmentCode;
import ca.uhn.hl7v2.parser.DefaultEscaping;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import dev.headroom.planning.ehr.hl7.Hl7Text;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * Writes an ACK in the delimiters and the version of the message that it answers. The header's fields are echoed as
 * they came, unparsed, so that a message which cannot be read can still be answered.
 */
final class Acknowledgement {
    private static final String USUAL_HEADER = "MSH|^~\\&";
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ").withZone(ZoneOffset.UTC);
    private static final int LONGEST_REASON = 250;

    private final EncodingCharacters delimiters;
    private final List<String> header;

    Acknowledgement(String message) {
        String line = message.lines()
                .findFirst()
                .filter(Acknowledgement::hasDelimiters)
                .orElse(USUAL_HEADER);
        delimiters = new EncodingCharacters(line.charAt(3), line.substring(4, 8));
        header = List.of(line.split(Pattern.quote(line.substring(3, 4)), -1));
    }

    /** To answer one would start an exchange with no end. */
    boolean answersAnAck() {
        return component(9, 0).equals("ACK");
    }

    String write(AcknowledgmentCode code, String reason) {
        String version = component(12, 0).matches("2\\.\\d(\\.\\d)?") ? component(12, 0) : "2.5.1";
        String type = version.compareTo("2.3.1") < 0
                ? components("ACK", component(9, 1))
                : components("ACK", component(9, 1), "ACK");
        String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        // The reason is kept to ASCII, which every character set that HL7 can be framed in agrees on.
        String plain = reason.replaceAll("[^ -~]", "?");
        String text =
                new DefaultEscaping().escape(plain.substring(0, Math.min(plain.length(), LONGEST_REASON)), delimiters);
        String ack = segment(
                        "MSH",
                        field(2),
                        or(field(5), "HEADROOM"),
                        field(6),
                        field(3),
                        field(4),
                        TIME.format(Instant.now()),
                        "",
                        type,
                        id,
                        or(field(11), "P"),
                        version,
                        "",
                        "",
                        "",
                        "",
                        "",
                        field(18))
                // MSA-3 was withdrawn in 2.7, and ERR-1 gave way to ERR-3 and later fields in 2.5.
                + segment("MSA", code.name(), field(10), version.compareTo("2.7") < 0 ? text : "");
        if (code == AcknowledgmentCode.AA) {
            return ack;
        }
        String sub = String.valueOf(delimiters.getSubcomponentSeparator());
        return ack
                + (version.compareTo("2.5") < 0
                        ? segment("ERR", components("", "", "", String.join(sub, "207", text, "HL70357")))
                        : segment(
                                "ERR",
                                "",
                                "",
                                components("207", "Application error", "HL70357"),
                                "E",
                                "",
                                "",
                                "",
                                text));
    }

    private static boolean hasDelimiters(String line) {
        return line.matches("(?s)MSH\\p{Punct}{5}.*")
                && line.substring(3, 8).chars().distinct().count() == 5;
    }

    private String field(int number) {
        return number <= header.size() ? header.get(number - 1) : "";
    }

    private String component(int field, int index) {
        String[] parts = field(field).split(Pattern.quote(String.valueOf(delimiters.getComponentSeparator())), -1);
        return index < parts.length ? parts[index] : "";
    }

    private String components(String... parts) {
        return String.join(String.valueOf(delimiters.getComponentSeparator()), parts);
    }

    private String segment(String... fields) {
        return Hl7Text.joined(String.valueOf(delimiters.getFieldSeparator()), List.of(fields)) + "\r";
    }

    private static String or(String given, String otherwise) {
        return given.isEmpty() ? otherwise : given;
    }
}
