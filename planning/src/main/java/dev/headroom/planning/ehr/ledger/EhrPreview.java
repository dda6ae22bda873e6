package dev.headroom.planning.ehr.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.EhrEvent;
import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.settings.Settings;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
    private final Instant now;
    private long sequence;

    public EhrPreview(Settings settings, Instant now, Consumer<InvalidInputException> faults) {
        this.settings = settings;
        this.now = now;
        this.faults = faults;
    }

    public void add(EhrEvent event) {
        Notice notice = event.notice();
        ledgers.computeIfAbsent(event.clinic(), this::ledger)
                .apply(notice, event.version(new Stamp(Stamp.of(now).micros(), sequence++)));
        notices.putIfAbsent(List.of(event.clinic(), notice.getClass().getName(), notice.id()), notice);
    }

    /** The visits, then the bookings still open and the hours, then the shifts. Each has a {@code kind}. */
    public void forEach(Consumer<ObjectNode> events) {
        visits.forEach((key, visit) -> {
            if (!isStandIn(visit)) {
                events.accept(json("visit", visit.clinic(), visit));
            }
        });
        notices.forEach((key, first) -> {
            Ledger ledger = requireNonNull(ledgers.get(key.get(0)));
            ObjectNode event =
                    unfinished(key.get(0), ledger, requireNonNull(ledger.latest(first.getClass(), first.id())));
            if (event != null) {
                events.accept(event);
            }
        });
        shifts.values().stream()
                .filter(shift -> !shift.cancelled())
                .forEach(shift -> events.accept(json("shift", shift.clinic(), shift)));
    }

    /** Whether it only takes back a visit that these same events gave and then renamed or undid. */
    private boolean isStandIn(Visit visit) {
        Notice.Appointment appointment =
                requireNonNull(ledgers.get(visit.clinic())).latest(Notice.Appointment.class, visit.id());
        return visit.status() == Visit.Status.ENTERED_IN_ERROR
                && (appointment == null || appointment.state() != Notice.State.ENTERED_IN_ERROR);
    }

    private @Nullable ObjectNode unfinished(String clinic, Ledger ledger, Notice notice) {
        Visit visit = visits.get(List.of(clinic, notice.id()));
        if (notice instanceof Notice.Appointment appointment) {
            if (visit != null && !isStandIn(visit)) {
                return null;
            }
            String status = appointment.state().name().toLowerCase(Locale.ROOT).replace('_', '-');
            return json(
                    "booking",
                    clinic,
                    new Booked(
                            appointment.id(),
                            ledger.providerOf(appointment),
                            appointment.type(),
                            status,
                            appointment.start(),
                            appointment.minutes()));
        }
        if (notice instanceof Notice.Encounter encounter) {
            if (!encounter.finished()) {
                return json("visit", clinic, Map.of("id", encounter.id())).put("status", "entered-in-error");
            }
            // With no provider it waits for its appointment to name one.
            boolean waiting = encounter.provider() == null && !completedStarts.contains(encounter.start());
            return waiting ? json("encounter", clinic, encounter) : null;
        }
        if (notice instanceof Notice.Begun) {
            return null;
        }
        if (notice instanceof Notice.Slot slot) {
            ObjectNode event = json("slot", clinic, slot);
            return event.remove("span") instanceof ObjectNode span ? event.setAll(span) : event;
        }
        return json("schedule", clinic, notice);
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
            public void refused(InvalidInputException fault) {
                faults.accept(fault);
            }
        };
        return new Ledger(clinic, settings.forClinic(clinic), new HeapMemory(), outlet, now, Instant.MIN);
    }
}
