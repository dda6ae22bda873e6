package dev.headroom.services.files.layout;

import java.util.Collection;

/** Which columns are wanted of a file that holds both forecasts and what happened. */
public enum SeriesRole {
    FORECAST("forecasts"),
    ACTUAL("actual values");

    private final String words;

    SeriesRole(String words) {
        this.words = words;
    }

    /** This role if the file has it, and else the other. */
    SeriesRole among(Collection<SeriesRole> offered) {
        return offered.contains(this) ? this : offered.iterator().next();
    }

    /** Says which values are read, where this role was wanted. */
    String reading(SeriesRole read) {
        return read == this
                ? "its " + words + " are read"
                : "it has no " + words + ", so its " + read.words + " stand for them";
    }
}
