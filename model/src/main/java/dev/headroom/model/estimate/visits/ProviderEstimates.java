package dev.headroom.model.estimate.visits;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.model.estimate.patients.TaggedLength;
import dev.headroom.model.estimate.patients.Tilt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything known of one provider at one moment; immutable, so a solver thread may read it.
 *
 * <p>The provider's own figures are shrunk toward the clinic's for the type, and those toward the booked length or the
 * default. Correlations, drift, tags and the shapes of distributions come from a bounded window of the latest visits.
 */
public final class ProviderEstimates {
    /** The size of the window. */
    public static final int RECENT_VISITS = 1000;

    private static final double DEFAULTS_STRENGTH = 2;
    private static final double CLINIC_STRENGTH = 5;

    /** One extreme visit should move neither a correlation nor the drift far. */
    private static final double LARGEST_SCORE = 4;

    private final Map<String, Summary> own;
    private final Map<String, Summary> pooled;
    private final Prior defaults;
    private final List<Observation> recent;
    private final Map<String, Observation> latestSetAside = new HashMap<>();
    private final double drift;
    private final LagCorrelations correlations;
    private volatile @Nullable TagFit tagFit;

    ProviderEstimates(Map<String, Summary> own, Map<String, Summary> pooled, Prior defaults, List<Observation> recent) {
        this.own = own;
        this.pooled = pooled;
        this.defaults = defaults;
        this.recent = new ArrayList<>(recent.size());
        for (Observation visit : recent) {
            if (visit.minutes()
                    < own.getOrDefault(visit.type(), Summary.NONE).setAside().fromMinutes()) {
                this.recent.add(visit);
            } else {
                latestSetAside.put(visit.type(), visit);
            }
        }
        double[] scores = standardScores();
        drift = Drift.of(scores);
        correlations = LagCorrelations.of(this.recent, scores);
    }

    /**
     * All that estimates are made from, so that another instance can make the same ones.
     *
     * @param own by type, as is {@code pooled}, which is the whole clinic's
     * @param recent the provider's latest visits, in {@link Observation#ORDER}
     */
    public record Evidence(
            Map<String, Summary> own, Map<String, Summary> pooled, Prior defaults, List<Observation> recent) {
        public ProviderEstimates estimates() {
            return new ProviderEstimates(own, pooled, defaults, recent);
        }
    }

    /** Without the visits that are set aside. */
    public Evidence evidence() {
        return new Evidence(
                Collections.unmodifiableMap(own),
                Collections.unmodifiableMap(pooled),
                defaults,
                Collections.unmodifiableList(recent));
    }

    /** The types that the provider has a history of. */
    public Set<String> types() {
        return Collections.unmodifiableSet(own.keySet());
    }

    public DurationEstimate of(String type, @Nullable Double bookedMinutes) {
        Summary seen = own.getOrDefault(type, Summary.NONE);
        Summary clinic = pooled.getOrDefault(type, Summary.NONE);
        Prior shrunk = shrunk(type, bookedMinutes);
        return new DurationEstimate(
                seen.completed(),
                seen.noShows(),
                shrunk.minutes(),
                shrunk.minutes() * shrunk.variation(),
                shrunk.showProbability(),
                seen.visits() + borrowed(clinic.visits() - seen.visits()),
                seen.bookings() + borrowed(clinic.bookings() - seen.bookings()),
                drift,
                seen.completed() == seen.setAside().count(),
                new LongVisits(seen.setAside().count(), seen.setAside().fromMinutes(), latestSetAside.get(type)));
    }

    /** How many visits of a type count toward the show rate alone. */
    public long untimed(String type) {
        return own.getOrDefault(type, Summary.NONE).untimed();
    }

    public LagCorrelations correlations() {
        return correlations;
    }

    /** The types that anyone in the clinic has a history of. */
    public Set<String> clinicTypes() {
        return Collections.unmodifiableSet(pooled.keySet());
    }

    public Hurry hurry() {
        Map<String, Double> means = new HashMap<>();
        return Hurry.of(
                recent,
                recent.stream()
                        .mapToDouble(visit -> visit.minutes()
                                        / means.computeIfAbsent(
                                                visit.type(),
                                                type -> shrunk(type, null).minutes())
                                - 1)
                        .toArray());
    }

    public TagFit tagFit() {
        TagFit fit = tagFit;
        if (fit == null) {
            fit = TagFit.of(recent.stream()
                    .map(visit -> new TaggedLength(visit.type(), visit.tags(), visit.minutes()))
                    .toList());
            tagFit = fit;
        }
        return fit;
    }

    /** The distribution of a booking's duration. The estimate is its own, with the tilt applied. */
    public DurationShape shape(String type, Tilt tilt, DurationEstimate estimate) {
        double[] kept = recent.stream()
                .filter(visit -> visit.type().equals(type))
                .mapToDouble(Observation::minutes)
                .toArray();
        return DurationShape.of(kept, tilt.varianceShare(), estimate.mean(), estimate.sd());
    }

    private Prior shrunk(String type, @Nullable Double bookedMinutes) {
        Prior booked = bookedMinutes == null
                ? defaults
                : new Prior(bookedMinutes, defaults.variation(), defaults.showProbability());
        return booked.updated(pooled.getOrDefault(type, Summary.NONE), DEFAULTS_STRENGTH)
                .updated(own.getOrDefault(type, Summary.NONE), CLINIC_STRENGTH);
    }

    /** What the priors are worth: colleagues' visits help, but never prove how fast this provider is. */
    private static double borrowed(double colleaguesVisits) {
        return DEFAULTS_STRENGTH + Math.max(0, Math.min(colleaguesVisits, CLINIC_STRENGTH));
    }

    private double[] standardScores() {
        Map<String, Prior> byType = new HashMap<>();
        double[] scores = new double[recent.size()];
        for (int i = 0; i < scores.length; i++) {
            Observation visit = recent.get(i);
            Prior typical = byType.get(visit.type());
            if (typical == null) {
                typical = shrunk(visit.type(), null);
                byType.put(visit.type(), typical);
            }
            double score = (visit.minutes() / typical.minutes() - 1) / Math.max(typical.variation(), 0.01);
            scores[i] = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
        }
        return scores;
    }
}
