package dev.headroom.planning.surgery;

import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.clinic.visits.DurationEstimates;
import dev.headroom.planning.clinic.visits.VisitWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A list with the estimate of each of its cases, in order, at one moment. */
public record EstimatedList(SurgeryList list, List<DurationEstimate> estimates) {
    /** A handful of visits would otherwise ask for ten standard deviations, and long cases would fit no room. */
    private static final Ambiguity WIDEST = new Ambiguity(1, 2);

    public static EstimatedList of(SurgeryList list, DurationEstimates clinic) {
        return new EstimatedList(
                list,
                list.cases().stream()
                        .map(c -> clinic.of(list.clinic(), c.provider(), c.type(), c.bookedMinutes()))
                        .toList());
    }

    public RoomProblem problem() {
        List<SurgeryCase> timed = IntStream.range(0, estimates.size())
                .mapToObj(j -> list.cases()
                        .get(j)
                        .lasting(estimates.get(j).mean(), estimates.get(j).sd()))
                .toList();
        return list.problem(timed, ambiguity());
    }

    public List<String> warnings() {
        return IntStream.range(0, estimates.size())
                .boxed()
                .flatMap(j -> VisitWarnings.of(
                        list.cases().get(j).provider(), list.cases().get(j).type(), estimates.get(j)))
                .distinct()
                .toList();
    }

    /** Whether a published allocation still says truly what its figures rest on. */
    public boolean isDescribedBy(PublishedAllocation published) {
        return published.restsOnDefaults() == restsOnDefaults()
                && published.warnings().size() == warnings().size();
    }

    public boolean restsOnDefaults() {
        return estimates.stream().anyMatch(DurationEstimate::restsOnDefaults);
    }

    public List<PublishedAllocation.Case> cases(Map<String, String> roomByCase, Map<String, String> before) {
        List<PublishedAllocation.Case> cases = new ArrayList<>();
        for (int j = 0; j < estimates.size(); j++) {
            SurgeryList.Case surgery = list.cases().get(j);
            DurationEstimate estimate = estimates.get(j);
            cases.add(new PublishedAllocation.Case(
                    surgery.id(),
                    surgery.provider(),
                    surgery.type(),
                    estimate.mean(),
                    estimate.sd(),
                    roomByCase.get(surgery.id()),
                    before.get(surgery.id())));
        }
        return cases;
    }

    /** Whether some estimate lies that many standard errors from those of the same cases at an earlier time. */
    public boolean differsFrom(List<PublishedAllocation.Case> earlier, double standardErrors) {
        return IntStream.range(0, estimates.size())
                .anyMatch(j -> estimates
                        .get(j)
                        .differsFrom(earlier.get(j).mean(), earlier.get(j).sd(), standardErrors));
    }

    /** Each case's ambiguity, weighted by its part of the variance. */
    private Ambiguity ambiguity() {
        double variance = 0;
        double gamma1 = 0;
        double gamma2 = 0;
        for (DurationEstimate estimate : estimates) {
            double weight = estimate.sd() * estimate.sd();
            // A default is a cautious guess, not a sample with an error.
            Ambiguity own = estimate.restsOnDefaults() ? Ambiguity.NONE : estimate.ambiguity();
            variance += weight;
            gamma1 += weight * Math.min(own.gamma1(), WIDEST.gamma1());
            gamma2 += weight * Math.min(own.gamma2(), WIDEST.gamma2());
        }
        return variance > 0 ? new Ambiguity(gamma1 / variance, gamma2 / variance) : Ambiguity.NONE;
    }
}
