package dev.headroom.services.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.clinic.Proposal;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ScheduleDraft;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.MaxMove;
import dev.headroom.planning.plan.Revision;
import dev.headroom.planning.settings.BookingSettings;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.services.backtest.visits.VisitsFile;
import dev.headroom.services.export.ScheduleSheets;
import dev.headroom.services.files.rows.BookingRows;
import dev.headroom.services.files.rows.TableReader;
import dev.headroom.services.files.rows.VisitRows;
import dev.headroom.services.terminal.ProgressMeter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code plan clinic} command. */
@Command(name = "clinic", description = "Appointment times for a booking sheet, and whom to call.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanClinicCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BOOKINGS", description = "A row for each booking, as \"import bookings\" reads them.")
    private Path bookings;

    @Option(
            names = "--costs",
            paramLabel = "W,I,O",
            description = "The price of a minute of waiting, idle time and overtime (default: 1,0,1).")
    private @Nullable String costs;

    @Option(names = "--max-move", paramLabel = "MINUTES", description = "How far a booked time may move (default: 15).")
    private @Nullable Double maxMove;

    @Mixin
    private PlanOptions options;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings(List.of(bookings));
        ClinicSettings unusedButChecked = flagged(ClinicSettings.DEFAULT);
        ClinicPast past = new ClinicPast(
                options, settings, visits -> new VisitRows(event -> visits.accept(Visit.from(Fields.of(event)))));
        List<Shift> all = new ArrayList<>();
        BookingRows rows = new BookingRows(settings, past.zone, event -> all.add(Shift.from(Fields.of(event))));
        new TableReader(options.reading, options.err()).read(bookings, past.zoneOrUtc(), rows);
        ZoneId zone = zone(past, settings, all, rows.offsets());
        List<Shift> shifts = chosen(all, zone);
        past.compare("provider", shifts.stream().map(Shift::provider), Visit::provider);
        past.compare(
                "type",
                shifts.stream().flatMap(shift -> shift.appointments().stream()).map(Booking::type),
                Visit::type);

        List<JsonNode> plans = new ArrayList<>();
        Map<String, List<Visit>> visits = new HashMap<>();
        shifts.forEach(shift -> visits.computeIfAbsent(shift.clinic(), clinic -> past.before(clinic, shift.start())));
        Map<String, ClinicHistory> histories = new HashMap<>();
        try (ProgressMeter progress = options.progress.open()) {
            progress.begin("planning", shifts.size(), "shifts");
            for (Shift shift : shifts) {
                ClinicSettings clinic = flagged(settings.forClinic(shift.clinic()));
                ClinicHistory history = histories.computeIfAbsent(
                        shift.clinic(), id -> learned(visits.getOrDefault(id, List.of()), clinic));
                plans.add(PlanOptions.published(plan(shift, history, clinic, PlanOptions.deadline(settings))));
                progress.advance();
            }
        }
        Printout.schedules(plans, zone, options.out());
        return options.finish(plans, each -> ScheduleSheets.of(each, zone));
    }

    /** Where nothing names a zone, the clock of the sheet's own times. */
    private ZoneId zone(ClinicPast past, Settings settings, List<Shift> shifts, Set<ZoneOffset> written) {
        if (options.reading.zone() != null) {
            return past.zoneOrUtc();
        }
        Set<ZoneId> configured = shifts.stream()
                .flatMap(shift ->
                        Stream.ofNullable(settings.forClinic(shift.clinic()).zone()))
                .collect(Collectors.toSet());
        Set<? extends ZoneId> zones = configured.isEmpty() ? written : configured;
        if (zones.size() > 1) {
            throw new InvalidInputException(
                    "--zone",
                    null,
                    "the bookings are in several zones or offsets, so name the one to print them in, as in --zone Europe/Berlin");
        }
        return zones.isEmpty() || zones.contains(ZoneOffset.UTC)
                ? ZoneId.of("UTC")
                : zones.iterator().next();
    }

    private List<Shift> chosen(List<Shift> all, ZoneId zone) {
        LocalDate day = options.day(zone);
        List<Shift> shifts = all.stream()
                .filter(shift -> !shift.cancelled()
                        && (day == null
                                || LocalDate.ofInstant(shift.start(), zone).equals(day)))
                .sorted(Comparator.comparing(Shift::start).thenComparing(Shift::provider))
                .toList();
        if (shifts.isEmpty()) {
            throw new InvalidInputException(
                    bookings.toString(),
                    day == null
                            ? "has no booking that stands; give a row for each"
                            : "has no booking on " + day + "; give another --day, or none");
        }
        return shifts;
    }

    private ClinicSettings flagged(ClinicSettings clinic) {
        BookingSettings booking = clinic.booking();
        MaxMove move = maxMove == null
                ? booking.maxMove()
                : new MaxMove(Require.between("--max-move", maxMove, 0, 2880), maxMove);
        return clinic.planningWith(
                costs == null ? clinic.costs() : VisitsFile.prices(costs),
                clinic.model(),
                clinic.roundTo(),
                new BookingSettings(move, booking.callCost(), booking.fill()));
    }

    private static ClinicHistory learned(List<Visit> visits, ClinicSettings clinic) {
        ClinicHistory history = new ClinicHistory(clinic);
        visits.forEach(history::add);
        return history;
    }

    private static Revision<PublishedSchedule> plan(
            Shift shift, ClinicHistory history, ClinicSettings clinic, Deadline deadline) {
        ScheduleDraft draft = new ScheduleDraft(shift, null, "the shift was booked");
        try {
            ShiftModel model = new ShiftModel(
                    shift, shift.appointments(), history.estimates(shift.provider()), history.tilts(shift), clinic);
            Proposal proposal = new ShiftPlanner().propose(model, null, deadline);
            return draft.proposing(proposal, proposal.best());
        } catch (ShiftPlanner.NoPlanException e) {
            return draft.failed(String.valueOf(e.getMessage()));
        }
    }
}
