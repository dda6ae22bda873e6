package dev.headroom.planning.ehr.handle;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An id with whoever gave it out.
 *
 * @param namespace empty when it is not stated, as is {@code universal}
 */
public record GivenId(
        Issuer issuer,
        String value,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String namespace,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String universal,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String universalType) {
    public enum Issuer {
        FILLER,
        PLACER,
        VISIT
    }

    public GivenId {
        namespace = Objects.requireNonNullElse(namespace, "");
        universal = Objects.requireNonNullElse(universal, "");
        universalType = Objects.requireNonNullElse(universalType, "");
    }

    public String authority() {
        return namespace.isEmpty() ? universal : namespace;
    }

    /** Senders leave the namespace out of some messages, so only two that are stated can disagree. */
    public boolean mayShareAuthority(GivenId other) {
        if (!universal.isEmpty() && !other.universal.isEmpty()) {
            return universal.equalsIgnoreCase(other.universal);
        }
        return namespace.isEmpty() || other.namespace.isEmpty() || namespace.equalsIgnoreCase(other.namespace);
    }

    public GivenId withValue(String other) {
        return new GivenId(issuer, other, namespace, universal, universalType);
    }

    /** The newer, unless only the older states its authority. */
    public static @Nullable GivenId fuller(@Nullable GivenId newer, @Nullable GivenId older) {
        return newer == null || (older != null && newer.authority().isEmpty() && newer.value.equals(older.value))
                ? older
                : newer;
    }
}
