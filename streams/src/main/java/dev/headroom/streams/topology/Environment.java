package dev.headroom.streams.topology;

import dev.headroom.planning.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;

/** What every domain is built with. */
public record Environment(Settings settings, MeterRegistry meters, Clock clock, Host host) {
    public Environment(Settings settings, MeterRegistry meters, Clock clock) {
        this(settings, meters, clock, Host.NONE);
    }
}
