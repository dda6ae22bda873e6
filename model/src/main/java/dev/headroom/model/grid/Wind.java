package dev.headroom.model.grid;

import dev.headroom.model.Require;

/** An injection that follows the weather. Its error is the point {@code id}. */
public record Wind(String id, int bus, double forecastMw) {

    public Wind {
        Require.finite("forecast", forecastMw);
    }
}
