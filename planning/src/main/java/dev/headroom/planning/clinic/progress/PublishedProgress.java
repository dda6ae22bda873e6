package dev.headroom.planning.clinic.progress;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A record of the progress topic.
 *
 * @param asOf the moment from which the rest of the shift was simulated
 * @param inProgress the appointment that is being seen
 * @param appointments those that have yet to begin, in the order expected
 */
public record PublishedProgress(
        String clinic,
        String shift,
        String provider,
        Instant start,
        Instant end,
        Instant asOf,
        @Nullable String message,
        int seen,
        @Nullable String inProgress,
        Instant expectedEnd,
        List<Waiting> appointments) {
    /**
     * One who has yet to be seen.
     *
     * @param expectedStart the median
     * @param latestLikelyStart the 90th percentile
     * @param passedOver someone with a later time has been seen first
     */
    public record Waiting(
            String id,
            @Nullable Instant toldStart,
            Instant expectedStart,
            Instant latestLikelyStart,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean passedOver) {}

    /** Says so if the figures rest on a visit that, by the clock, has yet to happen. */
    public PublishedProgress seenAt(Instant now) {
        long ahead = Duration.between(now, asOf).toMinutes();
        return ahead < 5
                ? this
                : new PublishedProgress(
                        clinic,
                        shift,
                        provider,
                        start,
                        end,
                        asOf,
                        "a visit is dated " + ahead
                                + " minutes ahead of the clock, and these times follow it; check its time and zone",
                        seen,
                        inProgress,
                        expectedEnd,
                        appointments);
    }

    /** Whether a reader would learn nothing from this after the other: the same people, and no time off by a minute. */
    public boolean repeats(PublishedProgress other) {
        return seen == other.seen
                && (message == null) == (other.message == null)
                && Objects.equals(inProgress, other.inProgress)
                && provider.equals(other.provider)
                && start.equals(other.start)
                && end.equals(other.end)
                && isNear(expectedEnd, other.expectedEnd)
                && appointments.size() == other.appointments.size()
                && IntStream.range(0, appointments.size())
                        .allMatch(i -> isNear(appointments.get(i), other.appointments.get(i)));
    }

    private static boolean isNear(Waiting one, Waiting other) {
        return one.id.equals(other.id)
                && Objects.equals(one.toldStart, other.toldStart)
                && one.passedOver == other.passedOver
                && isNear(one.expectedStart, other.expectedStart)
                && isNear(one.latestLikelyStart, other.latestLikelyStart);
    }

    private static boolean isNear(Instant one, Instant other) {
        return Duration.between(one, other).abs().toSeconds() < 60;
    }
}
