package dev.headroom.planning.settings;

import java.util.Locale;

/** What a site's own status word can stand for. */
public enum StatusMeaning {
    BOOKED,
    ARRIVED,
    STARTED,
    FULFILLED,
    NO_SHOW,
    CANCELLED,
    ENTERED_IN_ERROR,
    UNBOOKED,
    BLOCKED;

    /** As the configuration spells it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static StatusMeaning of(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
