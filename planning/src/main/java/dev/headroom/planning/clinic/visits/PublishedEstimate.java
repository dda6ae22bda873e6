package dev.headroom.planning.clinic.visits;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.LagCorrelations;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.event.Topic;
import java.util.List;
import java.util.stream.IntStream;

/** A record of the estimates topic. It depends on the visits alone: not on their order, nor on the clock. */
public record PublishedEstimate(
        String clinic,
        String provider,
        String type,
        long completed,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) long attended,
        long noShows,
        double mean,
        double sd,
        double showProbability,
        AmbiguitySet ambiguity,
        double meanStandardError,
        double showProbabilityStandardError,
        double effectiveVisits,
        double recentMean,
        List<Double> lagCorrelations,
        boolean restsOnDefaults,
        long setAside,
        List<String> warnings) {

    record AmbiguitySet(double gamma1, double gamma2, double robustness) {}

    public static String key(Provider provider, String type) {
        return Topic.key(provider.clinic(), provider.id() + "/" + Topic.keyPart(type));
    }

    public static PublishedEstimate of(Provider provider, String type, ProviderEstimates estimates) {
        DurationEstimate estimate = estimates.of(type, null);
        return new PublishedEstimate(
                provider.clinic(),
                provider.id(),
                type,
                estimate.completed(),
                estimates.untimed(type),
                estimate.noShows(),
                estimate.mean(),
                estimate.sd(),
                estimate.showProbability(),
                new AmbiguitySet(
                        estimate.ambiguity().gamma1(), estimate.ambiguity().gamma2(), estimate.robustness()),
                estimate.meanStandardError(),
                estimate.showProbabilityStandardError(),
                estimate.effectiveVisits(),
                estimate.recentMean(),
                IntStream.rangeClosed(1, LagCorrelations.LAGS)
                        // Every type's record holds these, and every visit moves their later digits.
                        .mapToObj(
                                lag -> Math.rint(100 * estimates.correlations().at(lag)) / 100 + 0.0)
                        .toList(),
                estimate.restsOnDefaults(),
                estimate.setAside().count(),
                VisitWarnings.of(provider.id(), type, estimate).toList());
    }
}
