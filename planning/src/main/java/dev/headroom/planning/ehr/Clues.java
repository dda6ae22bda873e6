package dev.headroom.planning.ehr;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.planning.ehr.handle.GivenId;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What tells which stored notice a message means, and how it changes that one.
 *
 * @param ids of the booking and of the visit, the surest first
 * @param sender settles an id that has no namespace
 * @param alternate PV1-50, which tells apart the visits of one number
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Clues(
        List<GivenId> ids,
        Set<Trait> traits,
        @Nullable String sender,
        @Nullable String alternate,
        @Nullable Staffing staffing) {
    public static final Clues NONE = of(Set.of());

    public enum Trait {
        NEW_BOOKING,
        /** It gives no status, so the booking keeps the one that it has. */
        KEEPS_STATE,
        /** It can change a booking, but not make one. */
        ONLY_IF_KNOWN,
        DELETION,
        /** The provider's id is that of a PractitionerRole. */
        BY_ROLE,
        /** The visit number stands for a course of visits. */
        RECURRING,
        PREADMISSION
    }

    /**
     * Who is on a booking.
     *
     * @param whole whether those who joined are all there are
     */
    public record Staffing(boolean whole, List<Member> joined, List<String> left) {
        public Staffing {
            joined = List.copyOf(joined);
            left = List.copyOf(left);
        }
    }

    /** Of a booking's staff, the one of lowest rank is the provider. */
    public record Member(String id, int rank) {
        public Member {
            Checks.ids(id);
        }
    }

    public Clues {
        ids = ids == null ? List.of() : List.copyOf(ids);
        // In a fixed order, so that the same message always gives the same bytes.
        traits = traits == null || traits.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(traits));
        for (GivenId id : ids) {
            Checks.present("issuer", id.issuer());
            Checks.ids(id.value(), id.authority().isEmpty() ? null : id.authority());
        }
        Checks.id("PV1-50", alternate);
    }

    public static Clues of(Set<Trait> traits) {
        return new Clues(List.of(), traits, null, null, null);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
