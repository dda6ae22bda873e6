package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.ShiftBreak;
import dev.headroom.planning.json.Ids;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.bookings.BookedShifts;
import dev.headroom.services.files.bookings.ShiftFinder;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Repeats;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.pass.RowReader;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Vocabulary;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One booking a row, with the time that the patient was given. It gives shifts. */
public final class BookingRows implements RowReader {
    private static final String STATUSES = "booked, cancelled, completed or no-show";
    private static final Remark LEFT = new Remark("row", "cancelled or with no booking, and so in no shift");
    private static final Remark BLOCKED = new Remark("row", "blocked, and so a break in its provider's shift");
    private static final Remark DOUBLED =
            new Remark("booking", "at the same time as an earlier one, with a number added to the id");

    private final Set<ZoneOffset> offsets = new HashSet<>();
    private final Map<String, String> providers = new HashMap<>();
    private final ShiftFinder finder;
    private final Consumer<ObjectNode> events;
    private final BookedShifts shifts = new BookedShifts();
    private final Repeats repeats = new Repeats("booking");

    /** The settings give the working hours, and {@code zone} is that of a clinic for which they name none. */
    public BookingRows(Settings settings, @Nullable ZoneId zone, Consumer<ObjectNode> events) {
        this.events = events;
        finder = new ShiftFinder(settings, zone);
    }

    @Override
    public List<String> fields() {
        return List.of(
                "id|appointment id|booking id|appt id|visit id|booking|appointment|booking ref|booking reference|booking number|booking no|appointment number|appt no|ref|reference",
                "clinic|clinic id",
                "provider|provider id" + VisitRows.OTHER_PROVIDERS + "|resource",
                "start|told start|told time|start time|appointment time|appt time|booking time|time|appointment start|datetime|slot|time slot",
                "end|end time|appointment end",
                Row.DURATION
                        + "|booked minutes|length|length min|length mins|length minutes|appointment length|appt length|slot length|mins|length hours|length hrs|length h|length seconds",
                // "Booking date" is left out, as it may be the day on which the booking was made.
                "date|appointment date|appt date|visit date",
                Row.ZONE,
                "type|appointment type|visit type|appt type|booking type|service",
                "status|appointment status|booking status|appt status",
                "shift|shift id",
                Row.PATIENT,
                "tags",
                "showProbability",
                "waitingCost",
                "pinnedStart",
                "earliest",
                "latest");
    }

    @Override
    public Columns arrange(Columns columns, FileOptions options) {
        boolean datesHaveTimes =
                !columns.has("start") && columns.sampled("date").stream().anyMatch(text -> text.contains(":"));
        return Row.withZoneColumn(datesHaveTimes ? columns.moving("date", "start") : columns);
    }

    @Override
    public List<String> missing(MappedTable table) {
        return VisitRows.lackingWhoAndWhen(table);
    }

    @Override
    public Consumer<Row> open(MappedTable table) {
        StatusColumns statuses = new StatusColumns(table, StatusColumns.BOOKED, STATUSES);
        table.sayUnread(statuses.positions());
        return row -> read(row, statuses);
    }

    @Override
    public Optional<Repeats> repeats() {
        return Optional.of(repeats);
    }

    @Override
    public List<String> finish() {
        return shifts.finish(events);
    }

    /** Of the times read so far. */
    public Set<ZoneOffset> offsets() {
        return offsets;
    }

    private void read(Row row, StatusColumns statuses) {
        String clinic = row.site("clinic", row.table().options().clinic());
        String provider = Ids.check("provider", row.text("provider"));
        LocalDate day = null;
        try {
            day = row.date();
            OffsetDateTime start = row.time("start");
            offsets.add(start.getOffset());
            if (start.getYear() < 1970 || start.getYear() > 9000) {
                throw new InvalidInputException("start", row.text("start"), "check the year");
            }
            day = finder.day(clinic, start);
            book(row, clinic, provider, start, statuses.of(row));
        } catch (InvalidInputException e) {
            if (day != null) {
                shifts.spoil(clinic, provider, day);
            }
            throw e;
        }
    }

    private void book(Row row, String clinic, String provider, OffsetDateTime start, String status) {
        String spelt = providers.computeIfAbsent(Vocabulary.key(provider), key -> provider);
        if (!spelt.equals(provider)) {
            row.note(FileReport.quote(spelt) + " and " + FileReport.quote(provider)
                    + " are taken for two providers; if they are one, add --value "
                    + FileReport.quote("provider:" + provider + "=" + spelt));
        }
        if (status.equals(StatusColumns.BLOCKED)) {
            OffsetDateTime until = Objects.requireNonNullElse(row.end(start), start.plus(finder.usualLength(clinic)));
            shifts.block(clinic, provider, new ShiftBreak(start.toInstant(), until.toInstant()));
            row.tally(BLOCKED, null);
            return;
        }
        boolean leaves = StatusColumns.LEAVING.contains(status);
        OffsetDateTime end = row.end(start);
        // With no id of its own, a cancelled row must not take with it whoever got its time.
        String id = leaves ? row.cell("id").text() : id(row, clinic, provider, start);
        ObjectNode appointment = leaves ? null : appointment(row, id, start, end, status);
        LocalDate day = finder.day(clinic, start);
        ShiftFinder.Found shift = finder.find(row, clinic, provider, start, !leaves);
        OffsetDateTime until = end != null && end.isAfter(start) ? end : start.plus(finder.usualLength(clinic));
        shifts.add(
                id,
                new BookedShifts.Entry(
                        shift,
                        day,
                        start.toInstant(),
                        until.toInstant(),
                        row.table().report().place(row.line().number()),
                        appointment));
        if (appointment == null) {
            row.tally(LEFT, null);
            return;
        }
        repeats.addEvent(row, "id", clinic + '\n' + id, 31 * appointment.hashCode() + provider.hashCode(), day);
        if (end == null && shift.hours() == null) {
            row.tally(
                    new Remark(
                            "booking",
                            "with no length, counted as "
                                    + finder.usualLength(clinic).toMinutes() + " minutes toward the shift's end"),
                    null);
        }
    }

    private String id(Row row, String clinic, String provider, OffsetDateTime start) {
        if (row.hasColumn("id")) {
            return row.text("id");
        }
        String made = VisitRows.assumed(
                row, "booking", "id", VisitRows.madeId(provider, start), "made of its provider and start");
        String id = made;
        for (int count = 2; shifts.has(clinic, id) && count <= Shift.MOST_APPOINTMENTS + 1; count++) {
            id = made + "#" + count;
        }
        if (!id.equals(made)) {
            row.tally(DOUBLED, null);
        }
        return id;
    }

    private static ObjectNode appointment(
            Row row, String id, OffsetDateTime start, @Nullable OffsetDateTime end, String status) {
        Row typed = row.hasColumn("type")
                ? row
                : row.with("type", VisitRows.assumed(row, "booking", "type", "visit", "\"visit\""));
        ObjectNode appointment = ShiftRows.appointment(typed, id, start);
        if (end != null) {
            if (!end.isAfter(start)) {
                throw new InvalidInputException(
                        "end", Row.iso(end), "give an end after the start, or a length above 0");
            }
            appointment.put("bookedMinutes", Duration.between(start, end).toMillis() / 60_000.0);
        }
        appointment.put("toldStart", Row.iso(start));
        return status.equals(StatusColumns.COMPLETED) ? appointment.put("fulfilled", true) : appointment;
    }
}
