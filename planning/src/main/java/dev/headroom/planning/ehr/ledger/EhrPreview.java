package dev.headroom.planning.ehr.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows what the service would make of some events, with no Kafka. It holds them all in memory. */
public final class EhrPreview {
    private final Settings settings;
    private final Consumer<InvalidInputException> faults;
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private final Map<List<String>, Notice> notices = new LinkedHashMap<>();
    private final Map<List<String>, Visit> visits = new LinkedHashMap<>();
    private final Map<List<String>, Shift> shifts = new LinkedHashMap<>();
    private final Set<Instant> completedStarts = new HashSet<>();
    private final List<Guess> guesses = new ArrayList<>();
    private final Instant now;
    private long sequence;

    public EhrPreview(Settings settings, Instant now, Consumer<InvalidInputException> faults) {
        this.settings = settings;
        this.now = now;
        this.faults = faults;
    }

    public void add(EhrEvent event) {
        Notice notice = ledgers.computeIfAbsent(event.clinic(), this::ledger)
                .apply(event, new Stamp(Stamp.of(now).micros(), sequence++));
        if (notice != null) {
            notices.putIfAbsent(List.of(event.clinic(), notice.getClass().getName(), notice.id()), notice);
        }
    }

    /** Each guess that joining the events took, and one for each notice that is still of no use. */
    public List<Guess> guesses() {
        return Stream.concat(
                        guesses.stream(),
                        notices.keySet().stream()
                                .filter(key -> ledgerOf(key).isIncomplete(latest(key)))
                                .map(key -> Guess.INCOMPLETE))
                .toList();
    }

    /** How many future bookings lie outside every shift. */
    public long unplaced() {
        Set<List<String>> placed = shifts.values().stream()
                .flatMap(shift -> shift.appointments().stream().map(booking -> List.of(shift.clinic(), booking.id())))
                .collect(Collectors.toSet());
        return notices.keySet().stream()
                .filter(key -> latest(key) instanceof Notice.Appointment booking
                        && booking.state().holdsAPlace()
                        && !ledgerOf(key).isIncomplete(booking)
                        && requireNonNull(booking.start()).isAfter(now)
                        && !placed.contains(List.of(key.get(0), booking.id())))
                .count();
    }

    /** The visits, then the bookings still open and the hours, then the shifts. Each has a {@code kind}. */
    public void forEach(Consumer<ObjectNode> events) {
        visits.forEach((key, visit) -> {
            if (!isStandIn(visit)) {
                events.accept(json("visit", visit.clinic(), visit));
            }
        });
        notices.keySet().forEach(key -> {
            ObjectNode event = unfinished(key.get(0), ledgerOf(key).notices(), latest(key));
            if (event != null) {
                events.accept(event);
            }
        });
        shifts.values().stream()
                .filter(shift -> !shift.cancelled())
                .forEach(shift -> events.accept(json("shift", shift.clinic(), shift)));
    }

    private Ledger ledgerOf(List<String> key) {
        return requireNonNull(ledgers.get(key.get(0)));
    }

    private Notice latest(List<String> key) {
        return requireNonNull(
                ledgerOf(key).notices().latest(requireNonNull(notices.get(key)).getClass(), key.get(2)));
    }

    /** Whether it only takes back a visit that these same events gave and then renamed or undid. */
    private boolean isStandIn(Visit visit) {
        Notice.Appointment appointment =
                requireNonNull(ledgers.get(visit.clinic())).notices().latest(Notice.Appointment.class, visit.id());
        return visit.status() == Visit.Status.ENTERED_IN_ERROR
                && (appointment == null || appointment.state() != Notice.State.ENTERED_IN_ERROR);
    }

    private @Nullable ObjectNode unfinished(String clinic, LatestNotices latest, Notice notice) {
        Visit visit = visits.get(List.of(clinic, notice.id()));
        if (notice instanceof Notice.Appointment appointment) {
            if (visit != null && !isStandIn(visit) && visit.status() != Visit.Status.ATTENDED) {
                return null;
            }
            Notice.State state =
                    appointment.state() == Notice.State.ARRIVED ? Notice.State.BOOKED : appointment.state();
            String status = state.name().toLowerCase(Locale.ROOT).replace('_', '-');
            return json(
                    "booking",
                    clinic,
                    new Booked(
                            appointment.id(),
                            latest.providerOf(appointment),
                            appointment.type(),
                            status,
                            appointment.start(),
                            appointment.minutes()));
        }
        if (notice instanceof Notice.Encounter encounter) {
            if (!encounter.finished()) {
                boolean withdrawn = encounter.withdraws() || (visit != null && isStandIn(visit));
                return withdrawn
                        ? json("visit", clinic, Map.of("id", encounter.id())).put("status", "entered-in-error")
                        : null;
            }
            // With no provider it waits for its appointment to name one.
            boolean waiting = encounter.provider() == null && !completedStarts.contains(encounter.start());
            return waiting ? json("encounter", clinic, encounter).without("ties") : null;
        }
        if (notice instanceof Notice.Begun || notice instanceof Notice.Role) {
            return null;
        }
        if (notice instanceof Notice.Slot slot) {
            ObjectNode event = json("slot", clinic, slot);
            event.remove(List.of("onlyBusy", "block"));
            if (event.remove("span") instanceof ObjectNode span) {
                event.setAll(span);
            }
            Notice.Block block = slot.block();
            if (block != null && block.until() != null) {
                event.put("end", block.until().toString());
            }
            if (block != null && slot.schedule() == null) {
                block.providers().forEach(event.put("open", block.lifted()).putArray("providers")::add);
            }
            return event;
        }
        return json("schedule", clinic, notice).without("actor");
    }

    private record Booked(
            String id,
            @Nullable String provider,
            @Nullable String type,
            String status,
            @Nullable Instant start,
            @Nullable Double bookedMinutes) {}

    private static ObjectNode json(String kind, String clinic, Object value) {
        ObjectNode event = Json.MAPPER.createObjectNode().put("kind", kind).put("clinic", clinic);
        event.setAll(Json.MAPPER.<ObjectNode>valueToTree(value));
        return event.without("updatedAt");
    }

    private Ledger ledger(String clinic) {
        Outlet outlet = new Outlet() {
            @Override
            public void visit(Visit visit) {
                visits.put(List.of(clinic, visit.id()), visit);
                if (visit.status() == Visit.Status.COMPLETED) {
                    completedStarts.add(visit.start());
                }
            }

            @Override
            public void shift(Shift shift) {
                shifts.put(List.of(clinic, shift.id()), shift);
            }

            @Override
            public void unplaced() {
                // It is shown as a booking, and in no shift.
            }

            @Override
            public void guessed(Guess guess) {
                guesses.add(guess);
            }

            @Override
            public void refused(InvalidInputException fault) {
                faults.accept(fault);
            }
        };
        return new Ledger(clinic, settings.forClinic(clinic), new HeapMemory(), outlet, now, Instant.MIN);
    }
}
