package dev.headroom.planning.ehr.ledger;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Notice;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Notice.Contact;
import dev.headroom.planning.ehr.handle.BusinessId;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which encounter belongs to which appointment: by a reference, by a visit number or identifier that they share, or by their id. */
final class VisitLinks {
    /** Followed in a key by a visit number, or by the digest of an identifier. */
    static final String APPOINTMENTS_OF = "appointmentsOf";

    private static final String CONTACTS_UNDER = "contactsUnder";
    private static final String ENCOUNTERS_OF = "encountersOf";
    private static final String BEGUN_OF = "begunOf";

    /** An identifier that more have in common is a department's, say, and no visit's. */
    private static final int MOST_SHARING = 400;

    private final LatestNotices notices;
    private final Memory memory;

    VisitLinks(LatestNotices notices, Memory memory) {
        this.notices = notices;
        this.memory = memory;
    }

    /** Returns the ids whose visits may have changed with it. */
    Set<String> appointmentChanged(@Nullable Appointment before, Appointment appointment) {
        List<String> keys = appointment.keys();
        Set<String> affected = new LinkedHashSet<>();
        for (String key : before == null ? List.<String>of() : before.keys()) {
            if (!keys.contains(key)) {
                memory.reindex(APPOINTMENTS_OF, appointment.id(), key, null);
            }
            sharing(key, requireNonNull(before).start(), affected);
        }
        for (String key : keys) {
            memory.enter(APPOINTMENTS_OF, key, appointment.id(), MOST_SHARING);
            sharing(key, appointment.start(), affected);
        }
        affected.add(appointment.id());
        return affected;
    }

    /** Returns the ids whose visits may have changed with it. */
    Set<String> contactChanged(@Nullable Contact before, Contact contact) {
        String named = before == null ? null : before.appointment();
        memory.reindex(
                contact instanceof Notice.Begun ? BEGUN_OF : ENCOUNTERS_OF, contact.id(), named, contact.appointment());
        contact.keys().stream()
                .filter(key -> !key.equals(contact.id()))
                .forEach(key -> memory.enter(CONTACTS_UNDER, key, contact.id(), MOST_SHARING));
        Set<String> affected = new LinkedHashSet<>(List.of(contact.id()));
        for (Contact version : before == null ? List.of(contact) : List.of(before, contact)) {
            version.keys().forEach(key -> sharing(key, version.start(), affected));
            Stream.ofNullable(version.appointment()).forEach(affected::add);
        }
        return affected;
    }

    boolean isNamedByAnEncounter(String appointment) {
        return !memory.ids(ENCOUNTERS_OF, appointment).isEmpty();
    }

    /** The finished encounters, or those under way, that belong to the appointment with this id. */
    <C extends Contact> List<C> contactsOf(Class<C> type, String id, @Nullable Appointment appointment) {
        Set<String> ids = new TreeSet<>(memory.ids(type == Notice.Begun.class ? BEGUN_OF : ENCOUNTERS_OF, id));
        ids.add(id);
        if (appointment != null) {
            Stream.ofNullable(appointment.encounter()).forEach(ids::add);
            appointment
                    .keys()
                    .forEach(key ->
                            ids.addAll(around(memory.ids(CONTACTS_UNDER, key), notices::contact, appointment.start())));
        }
        return ids.stream()
                .map(other -> notices.latest(type, other))
                .filter(contact -> contact != null && id.equals(appointmentOf(contact)))
                .toList();
    }

    /** Of several appointments that share a key with it, the nearest is meant. */
    @Nullable
    String appointmentOf(Contact contact) {
        String named = contact.appointment();
        List<String> keys = contact.keys();
        if (named != null && (keys.size() == 1 || notices.latest(Appointment.class, named) != null)) {
            return named;
        }
        Instant start = contact.start();
        for (String key : keys) {
            List<Appointment> sharing = memory.ids(APPOINTMENTS_OF, key).stream()
                    .map(id -> notices.latest(Appointment.class, id))
                    .filter(Objects::nonNull)
                    .toList();
            Appointment nearest = sharing.stream()
                    .min(Comparator.comparing((Appointment booking) -> LatestNotices.distance(booking.start(), start))
                            .thenComparing(Appointment::id))
                    .orElse(null);
            if (nearest != null
                    && (start == null
                            ? sharing.size() == 1
                            : LatestNotices.near(nearest.start(), start) || isOnlyVisit(contact, key))) {
                return nearest.id();
            }
        }
        return named == null && isNamesake(contact) ? contact.id() : named;
    }

    /** The only visit under a number is its booking's, even on a day that the booking was not moved to. */
    private boolean isOnlyVisit(Contact contact, String key) {
        return key.equals(contact.id()) && memory.ids(CONTACTS_UNDER, key).isEmpty();
    }

    /** Some systems number a visit as they numbered its booking. Others number both from 1, so more must agree. */
    private boolean isNamesake(Contact contact) {
        Appointment appointment = notices.latest(Appointment.class, contact.id());
        return appointment != null
                && LatestNotices.near(appointment.start(), contact.start())
                && (contact.provider() == null || contact.provider().equals(notices.providerOf(appointment)));
    }

    private void sharing(String key, @Nullable Instant time, Set<String> affected) {
        if (!key.startsWith(BusinessId.DIGEST_MARK) || notices.contact(key) != null) {
            affected.add(key);
        }
        List<String> contacts = memory.ids(CONTACTS_UNDER, key);
        for (String id : around(contacts, notices::contact, time)) {
            affected.add(id);
            Stream.ofNullable(notices.contact(id))
                    .map(Contact::appointment)
                    .filter(Objects::nonNull)
                    .forEach(affected::add);
        }
        List<String> booked = memory.ids(APPOINTMENTS_OF, key);
        affected.addAll(
                contacts.size() < 2 ? booked : around(booked, id -> notices.latest(Appointment.class, id), time));
    }

    /** A long course has many, and a change bears only on those of its own day. */
    private static List<String> around(
            List<String> ids, Function<String, @Nullable Notice> lookUp, @Nullable Instant time) {
        return ids.size() < 2
                ? ids
                : ids.stream()
                        .filter(id -> {
                            Notice notice = lookUp.apply(id);
                            Instant start = notice == null ? null : notice.start();
                            return start == null
                                    || time == null
                                    || Duration.between(start, time).abs().toDays() == 0;
                        })
                        .toList();
    }
}
