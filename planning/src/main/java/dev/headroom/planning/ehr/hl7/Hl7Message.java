package dev.headroom.planning.ehr.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.model.Segment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.NoValidation;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.WallTimes;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One message's fields, by their usual names: {@code SCH-11.4}. HAPI parses a segment when it is first asked for, with
 * no message structure, because the fields that we read have kept their places from version 2.3 to 2.8. The patient's
 * segments are not even parsed unless a setting asks for the patient.
 */
final class Hl7Message {
    private static final int LONGEST_SEGMENT = 20_000;
    private static final int MOST_REPEATS = 20;
    private static final Pattern PATH = Pattern.compile("(\\w{3})-(\\d+)(?:\\.(\\d+))?");
    private static final Pattern BARE_CR = Pattern.compile("\r(?!\n)");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)?(\\d\\d)?(?:\\.\\d{1,9})?([-+]\\d\\d:?\\d\\d|Z)?");
    private static final Pattern DATE_ONLY = Pattern.compile("\\d{4}(\\d\\d){0,2}([-+]\\d{4})?");
    private static final Pattern OFFSET = Pattern.compile("(?<=\\d)([-+](0\\d|1[0-4]):?[0-5]\\d|Z)$");
    private static final PipeParser PARSER = parser();

    private final List<String> lines;
    private final EncodingCharacters delimiters;
    private final Message holder = new GenericMessage.V251(PARSER.getFactory());
    private final Map<String, List<Segment>> parsed = new HashMap<>();

    Hl7Message(String text) {
        // Where segments end in CR, a line feed is part of a field's text.
        lines = List.of(text.split(BARE_CR.matcher(text).find() ? "\r\n?" : "\r?\n", -1));
        delimiters = delimiters(lines.get(0));
        holder.setParser(PARSER);
    }

    int count(String segment) {
        return segments(segment).size();
    }

    /** From the first segment of its kind; empty when absent. */
    String text(String path) {
        return text(path, 0);
    }

    String text(String path, int repeat) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            throw new IllegalArgumentException(path);
        }
        List<Segment> segments = segments(parts.group(1));
        if (repeat >= segments.size()) {
            return "";
        }
        try {
            int component = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
            String text = Terser.get(segments.get(repeat), Integer.parseInt(parts.group(2)), 0, component, 1);
            // Two quotation marks are HL7's null.
            return text == null || text.equals("\"\"") ? "" : text.strip();
        } catch (HL7Exception e) {
            throw unreadable(path);
        }
    }

    /** The first of these fields that has a value. */
    @Nullable
    String id(String... paths) {
        return Stream.of(paths)
                .filter(path -> !text(path).isEmpty())
                .findFirst()
                .map(path -> Checks.id(path, text(path)))
                .orElse(null);
    }

    /** The first of these fields that has a time of day: at its own offset, or else MSH-7's, or else in the zone. */
    @Nullable
    Instant time(@Nullable ZoneId zone, String... paths) {
        for (String path : paths) {
            String text = text(path);
            if (!text.isEmpty() && !DATE_ONLY.matcher(text).matches()) {
                return parseTime(path, text, zone);
            }
        }
        return null;
    }

    private Instant parseTime(String path, String text, @Nullable ZoneId zone) {
        Matcher parts = TIME.matcher(text);
        try {
            if (parts.matches()) {
                int[] at = IntStream.rangeClosed(1, 6)
                        .map(i -> parts.group(i) == null ? 0 : Integer.parseInt(parts.group(i)))
                        .toArray();
                LocalDateTime local = LocalDateTime.of(at[0], at[1], at[2], at[3], at[4], at[5]);
                Matcher sender = OFFSET.matcher(text("MSH-7"));
                String offset = Checks.first(parts.group(7), sender.find() ? sender.group() : null);
                return WallTimes.instant(path, local, offset, zone);
            }
        } catch (DateTimeException e) {
            throw new InvalidInputException(path, "is not a time that exists; check the date, the hour and the offset");
        }
        throw new InvalidInputException(path, "is not an HL7 time; send one like 202603020900+0100");
    }

    private List<Segment> segments(String name) {
        return parsed.computeIfAbsent(
                name,
                key -> lines.stream()
                        .filter(line -> line.startsWith(name)
                                && line.length() > 3
                                && line.charAt(3) == delimiters.getFieldSeparator())
                        .limit(MOST_REPEATS)
                        .map(line -> parse(name, line))
                        .toList());
    }

    private Segment parse(String name, String line) {
        if (line.length() > LONGEST_SEGMENT) {
            throw new InvalidInputException(name, "is longer than the limit of " + LONGEST_SEGMENT + " characters");
        }
        try {
            Segment segment = new GenericSegment(holder, name);
            PARSER.parse(segment, line, delimiters);
            return segment;
        } catch (HL7Exception | RuntimeException e) {
            throw unreadable(name);
        }
    }

    /** HAPI's own message would quote the field. */
    private static InvalidInputException unreadable(String part) {
        return new InvalidInputException(part, "cannot be parsed; check its delimiters and escapes");
    }

    private static EncodingCharacters delimiters(String header) {
        if (!header.startsWith("MSH")) {
            throw new InvalidInputException(
                    "the text", "does not start with an MSH segment; send HL7 v2 with its usual delimiters");
        }
        String marks = header.substring(3, Math.min(8, header.length()));
        if (marks.chars()
                        .filter(c -> c > ' ' && !Character.isLetterOrDigit(c))
                        .distinct()
                        .count()
                != 5) {
            throw new InvalidInputException("MSH-2", "does not hold four different delimiters; send ^~\\&");
        }
        return new EncodingCharacters(marks.charAt(0), marks.substring(1));
    }

    private static PipeParser parser() {
        HapiContext context = new DefaultHapiContext(new GenericModelClassFactory());
        context.setValidationContext(new NoValidation());
        return context.getPipeParser();
    }
}
