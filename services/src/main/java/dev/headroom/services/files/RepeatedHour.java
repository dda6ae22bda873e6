package dev.headroom.services.files;

/** Which instant a local time means on the night that the clocks go back. */
public enum RepeatedHour {
    EARLIER,
    LATER,
    /** The earlier one until a series' times step back, and the later one from then on. */
    SEQUENCE
}
