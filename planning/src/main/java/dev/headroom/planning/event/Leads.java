package dev.headroom.planning.event;

import java.time.Duration;

/** How far ahead of the clock the times of an event may lie. */
public final class Leads {
    /** Of what has happened: enough for a wrong zone or a fast clock, too little to outweigh the real events. */
    public static final Duration OF_OUTCOME = Duration.ofDays(7);

    /** Of a booking, which can be made or cancelled long before its day. */
    public static final Duration OF_BOOKING = Duration.ofDays(550);

    private Leads() {}
}
