package dev.headroom.planning.ehr.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.HapiContext;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.model.Segment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.Escaping;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.NoValidation;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.WallTimes;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
    private static final String NULL = "\"\"";
    private static final Pattern PATH = Pattern.compile("(\\w{3})-(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?");
    private static final Map<String, Position> POSITIONS = new ConcurrentHashMap<>();
    private static final Pattern BARE_CR = Pattern.compile("\r(?!\n)");
    private static final Pattern FEED_BEFORE_SEGMENT =
            Pattern.compile("\n(?=(EVN|SCH|TQ1|RGS|AI[SPLG]|PV[12]|PID|MRG|NTE)\\|)");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4})(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)?(\\d\\d)?(?:\\.\\d{1,9})?([-+]\\d\\d:?\\d\\d|Z)?");
    private static final Pattern DATE_ONLY = Pattern.compile("\\d{4}(\\d\\d){0,2}([-+]\\d{4})?");
    private static final Pattern OFFSET = Pattern.compile("(?<=\\d)([-+](0\\d|1[0-4]):?[0-5]\\d|Z)$");
    private static final PipeParser PARSER = parser();

    private record Position(String segment, int field, int component, int subcomponent) {}

    private final List<String> lines;
    private final String marks;
    private final @Nullable Charset charset;
    private final Set<Guess> guesses;
    private final EncodingCharacters delimiters;
    private final Message holder = new GenericMessage.V251(PARSER.getFactory());
    private final Map<String, List<Segment>> parsed = new HashMap<>();

    Hl7Message(Hl7Charsets.Decoded decoded, Set<Guess> guesses) {
        String text = decoded.text();
        charset = decoded.charset();
        this.guesses = guesses;
        lines = lines(text);
        delimiters = delimiters(lines.get(0));
        marks = lines.get(0)
                .substring(
                        3,
                        lines.get(0).length() > 8
                                        && lines.get(0).charAt(8)
                                                != lines.get(0).charAt(3)
                                ? 9
                                : 8);
        holder.setParser(PARSER);
    }

    static List<String> split(String text, char mark) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, from)) {
            pieces.add(text.substring(from, at));
            from = at + 1;
        }
        pieces.add(text.substring(from));
        return pieces;
    }

    /** Whether MSH-18 names a set other than ASCII and UTF-8. */
    boolean hasOwnCharset() {
        return charset != null;
    }

    int count(String segment) {
        return segments(segment).size();
    }

    /** From the first segment of its kind; empty when absent. */
    String text(String path) {
        return text(path, 0);
    }

    String text(String path, int repeat) {
        Position at = POSITIONS.computeIfAbsent(path, Hl7Message::position);
        List<Segment> segments = segments(at.segment);
        if (repeat >= segments.size() || at.field > segments.get(repeat).numFields()) {
            return "";
        }
        try {
            String text = Terser.get(segments.get(repeat), at.field, 0, at.component, at.subcomponent);
            // Two quotation marks are HL7's null.
            return text == null || text.equals(NULL)
                    ? ""
                    : Hl7Escapes.unescape(text, marks, charset, guesses).strip();
        } catch (HL7Exception e) {
            throw unreadable(path);
        }
    }

    /** The codes and texts of a coded field: its own, and then the alternate ones. */
    List<String> names(String field, int repeat) {
        return Stream.of(".1", ".2", ".4", ".5")
                .map(part -> text(field + part, repeat))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Whether the field is HL7's null, which deletes a value where an empty field leaves it. */
    boolean isCleared(String field) {
        Position at = POSITIONS.computeIfAbsent(field, Hl7Message::position);
        try {
            return count(at.segment) > 0
                    && NULL.equals(Terser.get(segments(at.segment).get(0), at.field, 0, 1, 1));
        } catch (HL7Exception e) {
            throw unreadable(field);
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

    /** The first of these fields that has a time of day. */
    @Nullable
    Instant time(@Nullable ZoneId zone, String... paths) {
        OffsetDateTime time = clockTime(zone, paths);
        return time == null ? null : time.toInstant();
    }

    /** The same, as the sender's clock shows it. */
    @Nullable
    OffsetDateTime clockTime(@Nullable ZoneId zone, String... paths) {
        for (String path : paths) {
            String text = text(path);
            if (!text.isEmpty() && !DATE_ONLY.matcher(text).matches()) {
                return parseTime(path, text, zone);
            }
        }
        return null;
    }

    private OffsetDateTime parseTime(String path, String text, @Nullable ZoneId zone) {
        Matcher parts = TIME.matcher(text);
        try {
            if (parts.matches()) {
                int[] at = IntStream.rangeClosed(1, 6)
                        .map(i -> parts.group(i) == null ? 0 : Integer.parseInt(parts.group(i)))
                        .toArray();
                LocalDateTime local = LocalDateTime.of(at[0], at[1], at[2], at[3], at[4], at[5]);
                String offset = parts.group(7) != null ? parts.group(7) : headerOffset(local, zone);
                Instant instant = WallTimes.instant(path, local, offset, zone);
                return local.atOffset(ZoneOffset.ofTotalSeconds(
                        (int) (local.toEpochSecond(ZoneOffset.UTC) - instant.getEpochSecond())));
            }
        } catch (DateTimeException e) {
            throw new InvalidInputException(path, "is not a time that exists; check the date, the hour and the offset");
        }
        throw new InvalidInputException(path, "is not an HL7 time; send one like 202603020900+0100");
    }

    /**
     * By the standard MSH-7's offset holds for the whole message. But where it is just the zone's on the day of sending, the
     * sender's clock follows the zone, and a time across a change of daylight saving needs the zone's other offset.
     */
    private @Nullable String headerOffset(LocalDateTime local, @Nullable ZoneId zone) {
        Matcher stated = OFFSET.matcher(text("MSH-7"));
        if (!stated.find()) {
            return null;
        }
        Instant sent = zone == null || !TIME.matcher(text("MSH-7")).matches() ? null : time(zone, "MSH-7");
        if (zone != null
                && sent != null
                && zone.getRules().getOffset(sent).equals(ZoneOffset.of(stated.group()))
                && zone.getRules().getValidOffsets(local).size() == 1) {
            return null;
        }
        guesses.add(Guess.OFFSET);
        return stated.group();
    }

    /** Where segments end in CR, a line feed is part of a field's text, unless a segment follows it and it is in no note. */
    private static List<String> lines(String text) {
        if (!BARE_CR.matcher(text).find()) {
            return List.of(text.split("\r?\n", -1));
        }
        return Stream.of(text.split("\r\n?", -1))
                .flatMap(line -> line.indexOf('\n') < 0 || line.startsWith("NTE") || line.startsWith("OBX")
                        ? Stream.of(line)
                        : FEED_BEFORE_SEGMENT.splitAsStream(line))
                .toList();
    }

    private static Position position(String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            throw new IllegalArgumentException(path);
        }
        return new Position(
                parts.group(1),
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "1")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "1")));
    }

    private List<Segment> segments(String name) {
        return parsed.computeIfAbsent(name, key -> {
            List<String> found = lines.stream()
                    .filter(line -> line.startsWith(name)
                            && line.length() > 3
                            && line.charAt(3) == delimiters.getFieldSeparator())
                    .toList();
            if (found.size() > MOST_REPEATS) {
                guesses.add(Guess.LIMIT);
            }
            return found.stream()
                    .limit(MOST_REPEATS)
                    .map(line -> parse(name, line))
                    .toList();
        });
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
        // Escapes are read later, in one pass, as a second would take an escaped backslash for the start of another.
        context.getParserConfiguration().setEscaping(new Escaping() {
            @Override
            public String escape(String text, EncodingCharacters marks) {
                return text;
            }

            @Override
            public String unescape(String text, EncodingCharacters marks) {
                return text;
            }
        });
        return context.getPipeParser();
    }
}
