package dev.headroom.planning.offers;

import dev.headroom.model.estimate.patients.Tilt;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.DurationShape;
import dev.headroom.model.estimate.visits.SimulatedDays;
import java.util.Arrays;
import java.util.List;

/** A visit's minutes, taken as lognormal, and the chance that it takes place. */
public record VisitLength(double mean, double sd, double showProbability) {
    public static VisitLength of(DurationEstimate estimate) {
        return new VisitLength(estimate.mean(), estimate.sd(), estimate.showProbability());
    }

    /** That of a booking drawn from the given ones, each with its weight. */
    static VisitLength mixed(List<VisitLength> lengths, double[] weights) {
        double came = 0;
        double minutes = 0;
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            VisitLength each = lengths.get(i);
            double weight = weights[i] * Math.max(each.showProbability, 0.01);
            came += weight;
            minutes += weight * each.mean;
            squares += weight * (each.mean * each.mean + each.sd * each.sd);
        }
        double mean = minutes / came;
        return new VisitLength(
                mean,
                Math.sqrt(Math.max(0, squares / came - mean * mean)),
                Math.min(1, came / Arrays.stream(weights).sum()));
    }

    VisitLength tilted(Tilt tilt) {
        return new VisitLength(mean * tilt.factor(), mean * tilt.factor() * tilt.variation(sd / mean), showProbability);
    }

    double work() {
        return mean * showProbability;
    }

    SimulatedDays.Source source() {
        return new SimulatedDays.Source(DurationShape.lognormal(mean, sd), showProbability, 1);
    }
}
