package dev.headroom.services.backtest.visits;

import static java.util.Objects.requireNonNull;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.progress.PublishedProgress;
import dev.headroom.planning.clinic.progress.RestOfShift;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How well progress foretold the starts of those still waiting, each time that a visit began or ended.
 *
 * @param policy whose times people were told
 * @param error the mean distance in minutes from {@code expectedStart} to the real start
 * @param toldError the same from the told time
 * @param coverage the share of real starts that were no later than {@code latestLikelyStart}
 */
record ProgressScore(
        String policy, long forecasts, double error, double toldError, double relativeError, double coverage) {
    private static final Set<String> TOLD_BY = Set.of("equal-slots", "balanced");

    private record Miss(double error, double toldError, boolean covered) {}

    static List<ProgressScore> of(Replay replay, VisitsResults.Comparison comparison) {
        return comparison.outcomes().entrySet().stream()
                .filter(policy -> TOLD_BY.contains(policy.getKey()))
                .map(policy -> {
                    List<Miss> misses = IntStream.range(0, replay.planned().size())
                            .parallel()
                            .boxed()
                            .flatMap(i -> play(
                                    replay.foresight(i),
                                    replay.planned().get(i),
                                    policy.getValue().get(i).starts(),
                                    replay.setup().stress())
                                    .stream())
                            .toList();
                    double error = mean(misses, Miss::error);
                    double told = mean(misses, Miss::toldError);
                    return new ProgressScore(
                            policy.getKey(),
                            misses.size(),
                            error,
                            told,
                            told > 0 ? error / told : 1,
                            mean(misses, miss -> miss.covered ? 1 : 0));
                })
                .toList();
    }

    private static List<Miss> play(Foresight known, PastShift past, List<Double> starts, double stress) {
        Shift shift = known.booking();
        Map<String, Instant> told = new HashMap<>();
        Map<String, KeptVisit> outcomes = new LinkedHashMap<>();
        double clock = 0;
        for (Visit visit : past.visits()) {
            double start = starts.get(told.size());
            told.put(visit.id(), shift.at(start));
            clock = Math.max(clock, start);
            int millis = (int) Math.round(60_000 * stress * visit.minutes());
            outcomes.put(
                    visit.id(),
                    kept(
                            visit.status(),
                            new Observation(visit.type(), shift.at(clock).toEpochMilli(), millis)));
            clock += stress * visit.minutes();
        }
        ShiftModel plan = known.model(ClinicSettings.DEFAULT);
        Map<String, KeptVisit> reported = new HashMap<>();
        List<Miss> misses = new ArrayList<>();
        outcomes.forEach((id, outcome) -> {
            KeptVisit begun = kept(
                    Visit.Status.IN_PROGRESS,
                    new Observation("", outcome.observation().startMillis(), 0));
            for (KeptVisit version : outcome.observation().came() ? List.of(begun, outcome) : List.of(outcome)) {
                reported.put(id, version);
                Instant now = version.start().plusMillis(version.observation().lengthMillis());
                for (PublishedProgress.Waiting one :
                        new RestOfShift(plan, told, reported::get).from(now).appointments()) {
                    KeptVisit real = requireNonNull(outcomes.get(one.id()));
                    if (real.observation().came()) {
                        double began = shift.minutesTo(real.start());
                        misses.add(new Miss(
                                Math.abs(began - shift.minutesTo(one.expectedStart())),
                                began - shift.minutesTo(requireNonNull(told.get(one.id()))),
                                !real.start().isAfter(one.latestLikelyStart())));
                    }
                }
            }
        });
        return misses;
    }

    private static KeptVisit kept(Visit.Status status, Observation observation) {
        return new KeptVisit(new Stamp(0, 0), "", status, observation, null);
    }

    private static double mean(List<Miss> misses, ToDoubleFunction<Miss> figure) {
        return misses.stream().mapToDouble(figure).average().orElse(0);
    }
}
