package dev.headroom.streams.ehr;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.EhrItem;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.ledger.Ledger;
import dev.headroom.planning.ehr.ledger.Outlet;
import dev.headroom.planning.ehr.ledger.ShiftGathering;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.offers.DayHours;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One task's ledgers: applies each notice, and sends on the visits and shifts that it changes. */
final class EhrHandler implements Domain.Handler<EhrItem> {
    /** Long enough for the furthest booking, however briefly the clinic keeps its visits. */
    private static final Duration SHORTEST_MEMORY = Duration.ofDays(730);

    private static final Duration RECENT = Duration.ofDays(1);
    private static final int DAYS_A_TICK = 20;

    private final Task task;
    private final ExpiringTable table;
    private final Settings settings;
    private final Proposals proposals;
    private final EhrMeters meters;
    /** The keys of days with bookings or slots, to be gathered again because a restart may bring new working hours. */
    private final Deque<List<String>> days = new ArrayDeque<>();

    EhrHandler(Task task, ExpiringTable table, Proposals proposals, Settings settings, EhrMeters meters) {
        this.task = task;
        this.table = table;
        this.settings = settings;
        this.proposals = proposals;
        this.meters = meters;
        String today = ShiftGathering.day(task.now());
        Stream.of(ShiftGathering.BOOKINGS, ShiftGathering.SLOTS)
                .flatMap(kind -> table.keys(kind).stream())
                .filter(key -> key.get(3).compareTo(today) >= 0)
                .forEach(days::add);
    }

    @Override
    public void handle(String clinic, EhrItem item, Stamp stamp, Origin origin) {
        EhrEvent event = item.event();
        if (event == null) {
            task.reject(origin, item.fault(), null);
            return;
        }
        Ledger ledger = ledger(clinic, reason -> task.reject(origin, reason, null));
        Notice notice = ledger.apply(event, stamp);
        if (notice != null && ledger.isIncomplete(notice)) {
            meters.guessed(Guess.INCOMPLETE);
        }
        if (notice instanceof Notice.Appointment booking) {
            proposals.bookingChanged(clinic, booking.id());
        }
    }

    @Override
    public void tick(Instant now) {
        for (int i = 0; i < DAYS_A_TICK && !days.isEmpty(); i++) {
            List<String> key = days.remove();
            // No record is at fault if new hours make a shift too large, so its bookings count as unplaced.
            ledger(key.get(0), reason -> meters.unplaced()).regather(key.get(2), key.get(3));
        }
        table.sweep(now, task.steadyNow(), key -> {
            if (key.get(1).equals(ShiftGathering.HOURS)) {
                task.publish(Topic.OFFER_STATE, OfferState.hoursKey(key.get(0), key.get(3), key.get(2)), null);
            }
        });
    }

    private Ledger ledger(String clinic, Consumer<String> refusals) {
        ClinicSettings own = settings.forClinic(clinic);
        Instant now = task.now().truncatedTo(ChronoUnit.MILLIS);
        Duration kept = Collections.max(List.of(Duration.ofDays(own.retentionDays()), SHORTEST_MEMORY));
        return new Ledger(
                clinic,
                own,
                table.memory(clinic, now.plus(kept)),
                new ToTopics(task, clinic, meters, refusals),
                now,
                task.steadyNow().minus(RECENT));
    }

    private record ToTopics(Task task, String clinic, EhrMeters meters, Consumer<String> refusals) implements Outlet {
        @Override
        public void visit(Visit visit) {
            task.publish(Topic.VISITS, Topic.key(visit.clinic(), visit.id()), visit);
        }

        @Override
        public void shift(Shift shift) {
            task.publish(Topic.SHIFTS, Topic.key(shift.clinic(), shift.id()), shift);
        }

        @Override
        public void hours(String provider, String day, @Nullable List<Span> shifts) {
            task.publish(
                    Topic.OFFER_STATE,
                    OfferState.hoursKey(clinic, day, provider),
                    shifts == null ? null : OfferState.value(new DayHours(shifts)));
        }

        @Override
        public void unplaced() {
            meters.unplaced();
        }

        @Override
        public void guessed(Guess guess) {
            meters.guessed(guess);
        }

        @Override
        public void refused(InvalidInputException fault) {
            refusals.accept(String.valueOf(fault.getMessage()));
        }
    }
}
