package dev.headroom.benchmarks.load;

import dev.headroom.benchmarks.load.Events.Event;
import dev.headroom.planning.event.Topic;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/** The traffic behind each figure. Each call goes on from where the last left the history. */
final class Workloads {
    static final String CLINICS = "c";
    private static final int BOOKINGS_A_SECOND = 10;
    private static final int VISITS_A_SECOND = 1000;

    private final Rig rig;
    private final Map<String, Integer> visitsSent = new HashMap<>();
    private final AtomicInteger shifts = new AtomicInteger();
    private int readings;

    Workloads(Rig rig) {
        this.rig = rig;
        rig.send(Topic.NETWORKS.topicName(), 0, Events.SITES, Events::network);
        for (int hour = -Events.PAST_HOURS; hour <= 4; hour++) {
            int ahead = hour;
            rig.send(Topic.FORECASTS.topicName(), 0, Events.SITES, grid -> Events.forecast(grid, ahead));
        }
    }

    double bare(BareAggregate peer, int count, IntFunction<Event> events) {
        long goal = peer.counted() + count;
        return rig.rate(count, () -> rig.send(BareAggregate.INPUT, 0, count, events), () -> peer.counted() >= goal);
    }

    double visits(String clinics, int count) {
        long goal = rig.visitsCounted() + count;
        return rig.rate(count, () -> sendVisits(clinics, count), () -> rig.visitsCounted() >= goal);
    }

    double scatteredVisits(int count, int span) {
        long goal = rig.visitsCounted() + count;
        Runnable sending = () -> rig.send(
                Topic.VISITS.topicName(), 0, count, n -> Events.scatteredVisit("scattered" + span + "-", n, span));
        return rig.rate(count, sending, () -> rig.visitsCounted() >= goal);
    }

    double readings(int count) {
        long goal = rig.rejections.get() + Events.SITES;
        int from = readings;
        readings += count;
        Runnable sending = () -> {
            rig.send(Topic.MEASUREMENTS.topicName(), from, count, Events::reading);
            rig.send(Topic.MEASUREMENTS.topicName(), 0, Events.SITES, Events::marker);
        };
        return rig.rate(count, sending, () -> rig.rejections.get() >= goal);
    }

    /** Books shifts in the background until the result is shut down. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure to send comes out of the next flush.
    ScheduledExecutorService keepBooking() {
        ScheduledExecutorService clerk = Executors.newSingleThreadScheduledExecutor();
        clerk.scheduleAtFixedRate(this::book, 0, 1000 / BOOKINGS_A_SECOND, TimeUnit.MILLISECONDS);
        return clerk;
    }

    /** Sorted seconds from booking to committed schedule, counted from when each booking was due to be sent. */
    double[] delays(int seconds) {
        awaitSchedules();
        Map<String, Long> dueAt = new HashMap<>();
        long start = System.nanoTime();
        int ticks = 100;
        for (int tick = 0; tick < seconds * ticks; tick++) {
            long due = start + tick * (1_000_000_000L / ticks);
            LockSupport.parkNanos(due - System.nanoTime());
            sendVisits(CLINICS, VISITS_A_SECOND / ticks);
            if (tick % (ticks / BOOKINGS_A_SECOND) == 0) {
                dueAt.put(book(), due);
            }
        }
        awaitSchedules();
        return dueAt.entrySet().stream()
                .mapToDouble(due -> (rig.scheduledAt.getOrDefault(due.getKey(), Long.MAX_VALUE) - due.getValue()) / 1e9)
                .sorted()
                .toArray();
    }

    /** Books until {@code open} shifts are open, and waits until each has a schedule. */
    void openShifts(int open) {
        while (shifts.get() < open) {
            book();
        }
        awaitSchedules();
    }

    /** Waits until nothing is left to solve, so that none of Headroom's work falls in the peer's time. */
    void awaitRest() {
        do {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
        } while (rig.metric(rig.service, "headroom_plans_stale{") > 0);
    }

    private void awaitSchedules() {
        rig.await(() -> rig.scheduledAt.size() >= shifts.get());
    }

    private String book() {
        int n = shifts.getAndIncrement();
        Event shift = Events.shift(CLINICS + n % Events.SITES, n);
        rig.send(Topic.SHIFTS.topicName(), shift);
        return Topic.key(shift.site(), "s" + n);
    }

    private void sendVisits(String clinics, int count) {
        int from = visitsSent.merge(clinics, count, Integer::sum) - count;
        rig.send(Topic.VISITS.topicName(), from, count, n -> Events.visit(clinics, n));
    }
}
