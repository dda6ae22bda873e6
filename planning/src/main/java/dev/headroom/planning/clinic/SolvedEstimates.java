package dev.headroom.planning.clinic;

import com.google.errorprone.annotations.FormatMethod;
import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.settings.ClinicSettings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a shift was last solved with, to tell whether solving it again could matter, and to say why.
 *
 * @param rules a digest of the settings that shape a plan
 * @param correlation of each visit with the next
 * @param factors what its patient and tags multiplied each booking's length by; empty where the shift has neither
 */
public record SolvedEstimates(RulesDigest rules, double correlation, List<Kind> kinds, Map<String, Double> factors) {
    /** Drift is 0 within noise, so that any real part of a standard deviation is news. */
    private static final double DRIFT_STEP = 0.15;

    private static final double CORRELATION_STEP = 0.1;
    private static final double FACTOR_STEP = 0.05;

    public static final Codec<SolvedEstimates> CODEC = new Codec<>(
            3,
            (basis, out) -> out.flag(basis.rules.byName())
                    .whole(basis.rules.value())
                    .number(basis.correlation)
                    .list(
                            basis.kinds,
                            kind -> out.text(kind.type)
                                    .number(kind.bookedMinutes == null ? 0 : kind.bookedMinutes)
                                    .number(kind.mean)
                                    .number(kind.sd)
                                    .number(kind.showProbability)
                                    .number(kind.drift)
                                    .number(kind.visits)
                                    .flag(kind.restsOnDefaults)
                                    .flag(kind.anySetAside))
                    .numbersByName(basis.factors),
            (in, version) -> new SolvedEstimates(
                    new RulesDigest(version > 1 && in.flag(), in.whole()),
                    in.number(),
                    in.list(() -> Kind.read(in, version)),
                    version > 2 ? in.numbersByName() : Map.of()));

    /** The estimate of the shift's appointments of one type and booked length. */
    record Kind(
            String type,
            @Nullable Double bookedMinutes,
            double mean,
            double sd,
            double showProbability,
            double drift,
            double visits,
            boolean restsOnDefaults,
            boolean anySetAside) {

        static Kind of(String type, @Nullable Double booked, DurationEstimate e) {
            return new Kind(
                    type,
                    booked,
                    e.mean(),
                    e.sd(),
                    e.showProbability(),
                    e.drift(),
                    e.effectiveVisits(),
                    e.restsOnDefaults(),
                    e.setAside().count() > 0);
        }

        private static Kind read(Decoder in, int version) {
            String type = in.text();
            double booked = in.number();
            return new Kind(
                    type,
                    booked > 0 ? booked : null,
                    in.number(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.flag(),
                    version > 1 && in.flag());
        }

        private @Nullable String change(String provider, DurationEstimate now, double errors) {
            if (restsOnDefaults && !now.restsOnDefaults()) {
                return say(
                        "%s's %s visits are now learned from history: they take %.1f min", provider, type, now.mean());
            }
            if (anySetAside != (now.setAside().count() > 0)) {
                return anySetAside
                        ? say("none of %s's %s visits is set aside any more", provider, type)
                        : say("one of %s's %s visits is too long to be believed", provider, type);
            }
            if (Math.abs(now.drift() - drift) > DRIFT_STEP) {
                return now.drift() == 0
                        ? say("%s's visits are back to their usual length", provider)
                        : say(
                                "%s's latest %s visits are running %s: about %.1f min, against a usual %.1f",
                                provider, type, now.drift() > 0 ? "long" : "short", now.recentMean(), now.mean());
            }
            if (now.differsFrom(mean, now.sd(), errors)) {
                return say(
                        "%s's %s visits now take %.1f min, %s from %.1f",
                        provider, type, now.mean(), way(now.mean(), mean), mean);
            }
            if (now.differsFrom(now.mean(), sd, errors)) {
                return say(
                        "%s's %s visits now vary by %.1f min, %s from %.1f",
                        provider, type, now.sd(), way(now.sd(), sd), sd);
            }
            double shows = now.showProbability();
            if (Math.abs(shows - showProbability) > errors * now.showProbabilityStandardError()) {
                return say(
                        "%.0f%% of people now come to %s's %s visits, %s from %.0f%%",
                        100 * shows, provider, type, way(shows, showProbability), 100 * showProbability);
            }
            // The ambiguity set follows the size of the sample, even when the figures stand still.
            if (now.effectiveVisits() > 4 * visits || 4 * now.effectiveVisits() < visits) {
                return say("the estimate of %s's %s visits now rests on %d of them", provider, type, now.completed());
            }
            return null;
        }
    }

    public static SolvedEstimates of(
            Shift shift, ProviderEstimates estimates, Map<String, Tilt> tilts, ClinicSettings settings) {
        Map<String, Double> factors = new TreeMap<>();
        tilts.forEach((id, tilt) -> factors.put(id, tilt.factor()));
        List<Kind> kinds = shift.appointments().stream()
                .map(b -> Kind.of(b.type(), b.bookedMinutes(), estimates.of(b.type(), b.bookedMinutes())))
                .distinct()
                .toList();
        return new SolvedEstimates(
                RulesDigest.of(settings), estimates.correlations().at(1), kinds, factors);
    }

    public SolvedEstimates withRules(RulesDigest other) {
        return new SolvedEstimates(other, correlation, kinds, factors);
    }

    /** How the estimates have moved from these, as a sentence; null unless by that many standard errors. */
    @Nullable
    public String change(String provider, ProviderEstimates now, double standardErrors) {
        for (Kind kind : kinds) {
            String change = kind.change(provider, now.of(kind.type, kind.bookedMinutes), standardErrors);
            if (change != null) {
                return change;
            }
        }
        double latest = now.correlations().at(1);
        return kinds.isEmpty() || Math.abs(latest - correlation) <= CORRELATION_STEP
                ? null
                : say(
                        "the correlation of %s's consecutive visits is now %.2f, %s from %.2f",
                        provider, latest, way(latest, correlation), correlation);
    }

    /** The same for what is known of the shift's own patients. It says of nobody what changed. */
    public @Nullable String change(Map<String, Tilt> now) {
        boolean moved = factors.entrySet().stream()
                .anyMatch(was -> Math.abs(Math.log(
                                now.getOrDefault(was.getKey(), Tilt.NONE).factor() / was.getValue()))
                        > FACTOR_STEP);
        return moved ? "more is known of how long this shift's patients take" : null;
    }

    private static String way(double now, double before) {
        return now > before ? "up" : "down";
    }

    @FormatMethod
    private static String say(String sentence, Object... parts) {
        return String.format(Locale.ROOT, sentence, parts);
    }
}
