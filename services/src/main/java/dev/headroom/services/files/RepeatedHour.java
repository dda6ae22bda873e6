package dev.headroom.services.files;

/** Which instant a local time means on the night that the clocks go back. */
enum RepeatedHour {
    EARLIER,
    LATER,
    /** The earlier one when a series first gives that time, and the later one when it gives it again. */
    SEQUENCE
}
