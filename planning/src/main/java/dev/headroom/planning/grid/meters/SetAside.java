package dev.headroom.planning.grid.meters;

import java.time.LocalDate;

/** The intervals of one point that are set aside for one reason. {@code lastDay} is in UTC. */
public record SetAside(String point, Doubt reason, int intervals, LocalDate lastDay) {
    public String warning() {
        return point + ": " + intervals + (intervals == 1 ? " interval is" : " intervals are") + " set aside because "
                + (reason == Doubt.FROZEN
                        ? "the meter seems frozen"
                        : "the readings are too far from the forecast to be believed")
                + ", the latest on " + lastDay + "; corrected readings count again";
    }
}
