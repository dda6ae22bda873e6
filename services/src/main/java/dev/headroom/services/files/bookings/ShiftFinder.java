package dev.headroom.services.files.bookings;

import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.ledger.ShiftGathering;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.pass.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the shift that a booked time belongs to. Its id never depends on the other bookings, so an edit keeps it. */
public final class ShiftFinder {
    /** A shift refuses a told time that is further from its hours. */
    private static final Duration FURTHEST = Duration.ofHours(12);

    private static final Remark IN_HOURS = new Remark("booking", "placed in the configured working hours");
    private static final Remark NEAR_HOURS = new Remark(
            "booking", "outside the configured working hours, kept in the provider's nearest shift of that day");
    private static final Remark DAY_OFF = new Remark(
            "booking", "with no configured working hours near, kept in a shift made from that day's bookings");
    private static final String NO_HOURS =
            "no working hours are configured, so a shift is made from the bookings themselves: a provider's day,"
                    + " from the first start to the last end; to give hours add --config FILE";

    /** {@code hours} is null for a shift that its bookings make. */
    public record Found(
            String clinic,
            String provider,
            String id,
            @Nullable Span hours) {}

    private final Settings settings;
    private final @Nullable ZoneId givenZone;

    /** {@code givenZone} is that of a clinic whose settings name none. */
    public ShiftFinder(Settings settings, @Nullable ZoneId givenZone) {
        this.settings = settings;
        this.givenZone = givenZone;
    }

    /** {@code said} is whether the booking counts in the report. */
    public Found find(Row row, String clinic, String provider, OffsetDateTime start, boolean said) {
        ClinicSettings own = settings.forClinic(clinic);
        LocalDate day = day(clinic, start);
        Instant time = start.toInstant();
        List<Span> hours = hoursAround(own, provider, start);
        Optional<Span> inside =
                hours.stream().filter(span -> span.contains(time)).findFirst();
        Optional<Span> span = inside.or(() -> hours.stream()
                .filter(each ->
                        day(clinic, each.start().atOffset(start.getOffset())).equals(day)
                                && distance(each, time).compareTo(FURTHEST) <= 0)
                .min(Comparator.comparing(each -> distance(each, time))));
        if (own.workingHours().isEmpty() && own.providerHours().isEmpty()) {
            row.note(NO_HOURS);
        } else if (said) {
            row.tally(inside.isPresent() ? IN_HOURS : span.isPresent() ? NEAR_HOURS : DAY_OFF, null);
        }
        if (span.isPresent()) {
            return new Found(
                    clinic,
                    provider,
                    ShiftGathering.shiftId(provider, span.get().start()),
                    span.get());
        }
        String label = row.cell("shift").text();
        String id = provider + "-" + DateTimeFormatter.BASIC_ISO_DATE.format(day)
                + (label.isEmpty() || label.equals(provider) ? "" : "-" + label);
        return new Found(clinic, provider, id, null);
    }

    /** The date on the clinic's calendar. */
    public LocalDate day(String clinic, OffsetDateTime time) {
        return time.atZoneSameInstant(zone(settings.forClinic(clinic), time)).toLocalDate();
    }

    public Duration usualLength(String clinic) {
        return Duration.ofSeconds(Math.round(60 * settings.forClinic(clinic).defaultMinutes()));
    }

    private ZoneId zone(ClinicSettings own, OffsetDateTime time) {
        return own.zone() != null ? own.zone() : givenZone != null ? givenZone : time.getOffset();
    }

    private List<Span> hoursAround(ClinicSettings own, String provider, OffsetDateTime time) {
        LocalDate day = LocalDate.ofInstant(time.toInstant(), ZoneOffset.UTC);
        Stream<Span> spans = day.minusDays(2)
                .datesUntil(day.plusDays(2))
                .flatMap(date -> ShiftGathering.configuredHours(own, provider, date).stream());
        // Hours with no zone come in UTC, and are meant by the clock that the sheet is read in.
        ZoneId zone = zone(own, time);
        UnaryOperator<Instant> byClock = instant ->
                LocalDateTime.ofInstant(instant, ZoneOffset.UTC).atZone(zone).toInstant();
        return (own.zone() != null
                        ? spans
                        : spans.map(span -> new Span(byClock.apply(span.start()), byClock.apply(span.end()))))
                .toList();
    }

    private static Duration distance(Span span, Instant time) {
        return time.isBefore(span.start()) ? Duration.between(time, span.start()) : Duration.between(span.end(), time);
    }
}
