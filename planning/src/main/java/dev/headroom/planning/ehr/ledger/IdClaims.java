package dev.headroom.planning.ehr.ledger;

import dev.headroom.planning.ehr.Checks;
import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Notice.Appointment;
import dev.headroom.planning.ehr.Version;
import dev.headroom.planning.ehr.handle.GivenId;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the booking or visit that a message's ids stand for. The first to use an id is published under it as it is, so an
 * ordinary feed never sees a longer one, and what was stored with no namespace is still found.
 */
final class IdClaims {
    private static final String BOOKING = "bookingClaims";
    private static final String VISIT = "visitClaims";

    /** @param paired the booking is known to have both a placer's and a filler's id */
    private record Claim(GivenId given, @Nullable String sender, String id, boolean paired) {}

    private final Memory memory;
    private final LatestNotices notices;
    private final Outlet outlet;

    IdClaims(Memory memory, LatestNotices notices, Outlet outlet) {
        this.memory = memory;
        this.notices = notices;
        this.outlet = outlet;
    }

    /** Null if the message names no visit. Two numbers are the old and the new one. */
    @Nullable
    String visit(Clues clues) {
        List<GivenId> ids = clues.ids().stream()
                .filter(id -> id.issuer() == GivenId.Issuer.VISIT)
                .toList();
        if (ids.isEmpty()) {
            return null;
        }
        GivenId first = ids.get(0);
        List<Claim> rivals = claims(VISIT, first);
        String id = find(rivals, first, clues, false);
        if (id == null) {
            id = rivals.isEmpty() ? first.value() : apart(first, clues);
        }
        if (ids.size() > 1 || !first.authority().isEmpty()) {
            claim(VISIT, ids, clues, id, false);
        }
        return id;
    }

    /**
     * Null if the message names no booking.
     *
     * @param news the booking as the message has it, if it is about that
     */
    @Nullable
    String booking(Clues clues, @Nullable Appointment news, Version version) {
        List<GivenId> ids = clues.ids().stream()
                .filter(id -> id.issuer() != GivenId.Issuer.VISIT)
                .toList();
        if (ids.isEmpty()) {
            return null;
        }
        boolean paired = ids.size() > 1;
        String id = ids.stream()
                .map(given -> find(claims(BOOKING, given), given, clues, paired))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> Optional.ofNullable(news == null ? null : unclaimed(ids, news)))
                .orElseGet(() -> isTaken(ids.get(0), paired, clues, news, version)
                        ? apart(ids.get(0), clues)
                        : ids.get(0).value());
        claim(BOOKING, ids, clues, id, paired);
        return id;
    }

    static boolean isPreadmission(Appointment booking) {
        return booking.handle() instanceof Hl7Handle handle && !handle.namesAnAppointment();
    }

    /** One order may be booked twice, so a placer's id does not find a booking that has another filler's. */
    private static @Nullable String find(List<Claim> claims, GivenId given, Clues clues, boolean paired) {
        Comparator<Claim> fit = Comparator.comparing((Claim claim) ->
                        !given.authority().isEmpty() && given.authority().equalsIgnoreCase(claim.given.authority()))
                .thenComparing(claim -> Objects.equals(claim.sender, clues.sender()));
        return claims.stream()
                .filter(claim -> claim.given.issuer() == given.issuer() && claim.given.mayShareAuthority(given))
                .filter(claim -> !(given.issuer() == GivenId.Issuer.PLACER && paired && claim.paired))
                .reduce((earlier, later) -> fit.compare(earlier, later) > 0 ? earlier : later)
                .map(Claim::id)
                .orElse(null);
    }

    /** The same booking as ADT reported it, or as release 0.1 stored it under the placer's id. */
    private @Nullable String unclaimed(List<GivenId> ids, Appointment news) {
        for (String id : news.encounter() == null
                ? List.<String>of()
                : memory.ids(VisitLinks.APPOINTMENTS_OF, news.encounter())) {
            Appointment other = notices.latest(Appointment.class, id);
            if (other != null && isPreadmission(other) && LatestNotices.near(other.start(), news.start())) {
                return id;
            }
        }
        Appointment old =
                ids.size() > 1 ? notices.latest(Appointment.class, ids.get(1).value()) : null;
        boolean same = old != null
                && old.handle() == null
                && old.start() != null
                && old.start().equals(news.start())
                && Objects.equals(old.provider(), news.provider())
                && notices.latest(Appointment.class, ids.get(0).value()) == null;
        return old != null && same ? old.id() : null;
    }

    /** A sender with one id may put it in either field, but one with two means different things by them. */
    private boolean isTaken(GivenId given, boolean paired, Clues clues, @Nullable Appointment news, Version version) {
        List<Claim> holders = claims(BOOKING, given).stream()
                .filter(claim -> claim.id.equals(given.value()))
                .toList();
        if (!holders.isEmpty()) {
            return holders.stream().anyMatch(claim -> !claim.given.mayShareAuthority(given) || claim.paired || paired);
        }
        KeptNotice kept = notices.kept(LatestNotices.kind(Appointment.class), given.value());
        if (kept == null || news == null) {
            return false;
        }
        Appointment old = (Appointment) kept.notice();
        if (isPreadmission(old)) {
            return !LatestNotices.near(old.start(), news.start());
        }
        // Its namespace was not kept, but a new booking with another time and provider cannot be the same.
        return clues.has(Clues.Trait.NEW_BOOKING)
                && !given.authority().isEmpty()
                && version.replaces(kept.version())
                && old.start() != null
                && !old.start().equals(news.start())
                && !Objects.equals(old.provider(), news.provider());
    }

    private String apart(GivenId given, Clues clues) {
        if (!clues.has(Clues.Trait.ONLY_IF_KNOWN)) {
            outlet.guessed(Guess.NAMESPACE);
        }
        String id = Checks.qualified(
                given.value(), "^" + (given.authority().isEmpty() ? given.issuer() : given.authority()));
        boolean used = claims(given.issuer() == GivenId.Issuer.VISIT ? VISIT : BOOKING, given).stream()
                .anyMatch(claim -> claim.id.equals(id));
        return used ? Checks.qualified(id, "^" + given.universal() + "^" + given.issuer()) : id;
    }

    private void claim(String space, List<GivenId> ids, Clues clues, String id, boolean paired) {
        for (GivenId given : clues.has(Clues.Trait.ONLY_IF_KNOWN) ? List.<GivenId>of() : ids) {
            List<Claim> claims = new ArrayList<>(claims(space, given));
            Claim old = claims.stream()
                    .filter(claim -> claim.id.equals(id) && claim.given.issuer() == given.issuer())
                    .findFirst()
                    .orElse(null);
            Claim now = old == null
                    ? new Claim(given, clues.sender(), id, paired)
                    : new Claim(
                            old.given.authority().isEmpty() ? given : old.given, old.sender, id, paired || old.paired);
            if (!now.equals(old)) {
                claims.remove(old);
                claims.add(now);
                memory.put(claims, space, given.value());
            }
        }
    }

    private List<Claim> claims(String space, GivenId given) {
        return memory.list(Claim[].class, space, given.value());
    }
}
