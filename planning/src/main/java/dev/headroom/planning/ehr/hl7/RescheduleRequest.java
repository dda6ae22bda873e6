package dev.headroom.planning.ehr.hl7;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes an SRM^S02, which asks the sender of a booking to move it. It names no patient. */
public final class RescheduleRequest {
    private static final String US = "HEADROOM";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmssxx", Locale.ROOT);
    private static final Pattern VERSION = Pattern.compile("2\\.[3-9](\\.\\d)?");

    private final Hl7Handle handle;
    private final @Nullable Charset charset;
    private final ZoneOffset clock;

    private RescheduleRequest(Hl7Handle handle) {
        this.handle = handle;
        Charset own = Hl7Charsets.named(handle.route().characterSet());
        charset = own == null || !own.canEncode() || own.name().startsWith("ISO-2022") ? null : own;
        // On the sender's own clock, so that a reader who ignores the offset gets the same time.
        clock = handle.offset() == null ? ZoneOffset.UTC : ZoneOffset.of(handle.offset());
    }

    /** The text, to be sent as UTF-8. The booking's length is repeated, and not changed. */
    public static String of(Notice.Appointment booking, Hl7Handle handle, Instant start, Instant now) {
        RescheduleRequest request = new RescheduleRequest(handle);
        String body = request.appointment(booking, start) + segment("RGS", Map.of(1, "1")) + request.personnel(booking);
        return request.header(body, now) + body;
    }

    private String header(String body, Instant now) {
        Hl7Handle.Route route = handle.route();
        String version = VERSION.matcher(route.version()).matches() ? route.version() : "2.5.1";
        List<String> parties = route.parties().stream().map(this::field).toList();
        boolean ascii = (parties + body).chars().allMatch(c -> c < 0x80);
        String controlId = HexFormat.of().formatHex(Digests.sha256((now + body + parties).getBytes(UTF_8)), 0, 10);
        // MSH-1 is the separator itself, so each field stands one place before its number.
        return segment(
                "MSH",
                Map.ofEntries(
                        Map.entry(1, "^~\\&"),
                        Map.entry(2, parties.get(2).isEmpty() ? US : parties.get(2)),
                        Map.entry(3, parties.get(3)),
                        Map.entry(4, parties.get(0)),
                        Map.entry(5, parties.get(1)),
                        Map.entry(6, time(now)),
                        Map.entry(8, version.equals("2.3") ? "SRM^S02" : "SRM^S02^SRM_S01"),
                        Map.entry(9, controlId),
                        Map.entry(10, route.processingId().isEmpty() ? "P" : field(List.of(route.processingId()))),
                        Map.entry(11, version),
                        Map.entry(
                                17,
                                charset != null
                                        ? field(List.of(route.characterSet()))
                                        : ascii ? "" : "UNICODE UTF-8")));
    }

    private String appointment(Notice.Appointment booking, Instant start) {
        GivenId filler = handle.filler();
        // ARQ-1 is required. Where the sender has no placer id, the placer of this request gives its own.
        GivenId placer = handle.placer() != null
                ? handle.placer()
                : new GivenId(GivenId.Issuer.PLACER, requireNonNull(filler).value(), US, "", "");
        Double minutes = booking.minutes();
        return segment(
                "ARQ",
                Map.of(
                        1,
                        id(placer),
                        2,
                        filler == null ? "" : id(filler),
                        3,
                        field(List.of(Objects.requireNonNullElse(handle.occurrence(), ""))),
                        9,
                        minutes == null ? "" : Long.toString(Math.round(minutes)),
                        10,
                        minutes == null ? "" : "min",
                        // A range of one moment asks for exactly that start.
                        11,
                        time(start) + "^" + time(start),
                        15,
                        US,
                        19,
                        US));
    }

    private String personnel(Notice.Appointment booking) {
        Hl7Handle.Personnel person = handle.personnel();
        return person == null || !person.provider().equals(booking.provider())
                ? ""
                : segment("AIP", Map.of(1, "1", 3, field(List.of(person.id())), 4, field(List.of(person.role()))));
    }

    private String id(GivenId id) {
        return field(List.of(id.value(), id.namespace(), id.universal(), id.universalType()));
    }

    private String time(Instant time) {
        return TIME.format(time.atOffset(clock));
    }

    private String field(List<String> components) {
        return Hl7Text.joined(
                "^",
                components.stream()
                        .map(text -> Hl7Escapes.escape(text, charset))
                        .toList());
    }

    private static String segment(String name, Map<Integer, String> fields) {
        return name + "|"
                + Hl7Text.joined(
                        "|",
                        IntStream.rangeClosed(1, Collections.max(fields.keySet()))
                                .mapToObj(i -> fields.getOrDefault(i, ""))
                                .toList())
                + "\r";
    }
}
