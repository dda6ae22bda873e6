package dev.headroom.model.surgery;

import dev.headroom.model.Require;

/** An operating room that can be opened for {@code minutes} at the price {@code openCost}. */
public record Room(String id, double minutes, double openCost) {
    public Room {
        Require.positive("minutes", minutes);
        Require.nonnegative("openCost", openCost);
    }
}
