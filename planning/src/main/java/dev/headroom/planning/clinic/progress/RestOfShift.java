package dev.headroom.planning.clinic.progress;

import dev.headroom.model.estimate.visits.Hurry;
import dev.headroom.model.estimate.visits.LagCorrelations;
import dev.headroom.model.estimate.visits.SimulatedDays;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulates what is left of a shift. People are seen in the order of their told times, and none before that time. */
public final class RestOfShift {
    private static final int DAYS = 200;
    private static final double LIKELY = 0.9;

    /** Each later patient who is seen first multiplies by this the chance that someone will still come. */
    private static final double STILL_COMES = 0.5;

    /** What makes a shift's visits alike is mostly its size, and {@link Hurry} has that. */
    private static final LagCorrelations INDEPENDENT = LagCorrelations.decaying(0);

    private final ShiftModel plan;
    private final Map<String, Instant> told;

    /** Positions in the plan. */
    private final List<Integer> waiting = new ArrayList<>();

    private final List<SimulatedDays.Source> sources = new ArrayList<>();
    private final Set<Integer> passedOver = new HashSet<>();

    private int seen;
    private int latest = -1;
    private @Nullable KeptVisit latestVisit;
    private Instant lastEvent;

    /** {@code visits} gives the standing version of a booking's visit, if it has one. */
    public RestOfShift(ShiftModel plan, Map<String, Instant> told, Function<String, @Nullable KeptVisit> visits) {
        this.plan = plan;
        this.told = told;
        lastEvent = Instant.MIN;
        List<Integer> turns = inTurn();
        for (int k = turns.size() - 1; k >= 0; k--) {
            int i = turns.get(k);
            KeptVisit visit = visits.apply(plan.order.get(i).id());
            boolean unreported = visit == null || visit.tellsNothingOfTime();
            if (unreported && plan.order.get(i).fulfilled()) {
                seen++;
            } else if (visit == null || unreported) {
                SimulatedDays.Source own = plan.source(i);
                waiting.add(0, i);
                sources.add(
                        0,
                        new SimulatedDays.Source(
                                own.shape(), own.showProbability() * Math.pow(STILL_COMES, seen), own.recentPace()));
                if (seen > 0) {
                    passedOver.add(i);
                }
            } else if (visit.observation().came() || visit.status() == Visit.Status.IN_PROGRESS) {
                note(i, visit);
            }
        }
    }

    /** The latest start or end of a visit; the shift's start if there has been none. */
    public Instant lastEvent() {
        return latestVisit != null ? lastEvent : plan.shift.start();
    }

    /** A provider sees one person at a time, so a visit that was left open ended when the next began. */
    public PublishedProgress from(Instant asOf) {
        Shift shift = plan.shift;
        KeptVisit open = latestVisit != null
                        && latestVisit.status() == Visit.Status.IN_PROGRESS
                        && !plan.order.get(latest).fulfilled()
                ? latestVisit
                : null;
        double now = shift.minutesTo(asOf);
        Hurry hurry = plan.hurry();
        double size = seen
                + sources.stream()
                        .mapToDouble(SimulatedDays.Source::showProbability)
                        .sum();
        double place = seen;
        double[] clock = open == null
                ? new double[DAYS]
                : minutesLeft(now - shift.minutesTo(open.start()), hurry.factor(seen - 1, size));
        Arrays.setAll(clock, day -> now + clock[day]);
        double[][] work = SimulatedDays.draw(sources, INDEPENDENT, DAYS);
        List<PublishedProgress.Waiting> appointments = new ArrayList<>();
        for (int k = 0; k < waiting.size(); k++) {
            String id = plan.order.get(waiting.get(k)).id();
            Instant time = told.get(id);
            double soonest = time == null ? now : shift.minutesTo(time);
            Arrays.setAll(clock, day -> Math.max(clock[day], soonest));
            double[] starts = Arrays.stream(clock).sorted().toArray();
            appointments.add(new PublishedProgress.Waiting(
                    id, time, quantile(starts, 0.5), quantile(starts, LIKELY), passedOver.contains(waiting.get(k))));
            double factor = hurry.factor(place, size);
            place += sources.get(k).showProbability();
            for (int day = 0; day < DAYS; day++) {
                clock[day] += factor * work[day][k];
            }
        }
        Arrays.sort(clock);
        return new PublishedProgress(
                shift.clinic(),
                shift.id(),
                shift.provider(),
                shift.start(),
                shift.end(),
                asOf,
                null,
                open == null ? seen : seen - 1,
                open == null ? null : plan.order.get(latest).id(),
                open == null && waiting.isEmpty() ? lastEvent() : quantile(clock, 0.5),
                appointments);
    }

    /** One who has no time follows the one listed before. */
    private List<Integer> inTurn() {
        Instant[] times = new Instant[plan.order.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = told.getOrDefault(plan.order.get(i).id(), i == 0 ? Instant.MIN : times[i - 1]);
        }
        return IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparing(i -> times[i]))
                .toList();
    }

    private void note(int position, KeptVisit visit) {
        seen++;
        Instant last = visit.start().plusMillis(visit.observation().lengthMillis());
        lastEvent = last.isAfter(lastEvent) ? last : lastEvent;
        if (latestVisit == null || visit.start().isAfter(latestVisit.start())) {
            latest = position;
            latestVisit = visit;
        }
    }

    /** By day: what is left of the visits that last longer than this one has. One that outlasts them all has half a visit to go. */
    private double[] minutesLeft(double elapsed, double factor) {
        SimulatedDays.Source own = plan.source(latest);
        double[] lengths = Arrays.stream(own.shape().slices(DAYS))
                .map(length -> factor * length * (1 + own.recentPace()) / 2)
                .toArray();
        double[] longer = Arrays.stream(lengths)
                .filter(length -> length > elapsed)
                .map(length -> length - elapsed)
                .toArray();
        double[] left = new double[DAYS];
        Arrays.setAll(left, day -> longer.length == 0 ? lengths[day] / 2 : longer[day * longer.length / DAYS]);
        return left;
    }

    /** To the second, rounded up so that it is never before a told time. */
    private Instant quantile(double[] sorted, double share) {
        return plan.shift
                .at(sorted[(int) Math.ceil(share * DAYS) - 1])
                .plusMillis(999)
                .truncatedTo(ChronoUnit.SECONDS);
    }
}
