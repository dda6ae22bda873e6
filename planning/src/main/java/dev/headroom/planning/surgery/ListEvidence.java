package dev.headroom.planning.surgery;

import dev.headroom.model.estimate.operations.CaseLength;
import dev.headroom.model.estimate.operations.Operation;
import dev.headroom.model.estimate.operations.TheatreReplay;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.Prior;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.clinic.visits.DurationEstimates;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;

/** What is known of a list's cases at one moment, copied out so that a solver thread may work on it. */
public final class ListEvidence {
    /** A handful of visits would otherwise ask for ten standard deviations, and long cases would fit no room. */
    private static final Ambiguity WIDEST = new Ambiguity(1, 2);

    private final SurgeryList list;
    private final ClinicSettings settings;
    private final List<DurationEstimate> estimates;
    private final List<Operation> operations;

    public ListEvidence(SurgeryList list, ClinicSettings settings, DurationEstimates clinic, PastVisits visits) {
        this.list = list;
        this.settings = settings;
        estimates = list.cases().stream()
                .map(c -> clinic.of(list.clinic(), c.provider(), c.type(), c.bookedMinutes()))
                .toList();
        operations = list.calibrates()
                ? OperationHistory.of(list, visits, Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC))
                : List.of();
    }

    /** For a calibrated list this goes through its whole history, which is too slow for a stream thread. */
    public EstimatedList estimate() {
        if (!list.calibrates()) {
            List<CaseLength> lengths = estimates.stream()
                    .map(e -> new CaseLength(e.mean(), e.sd()))
                    .toList();
            return new EstimatedList(list, estimates, lengths, list.model().riskModel(ambiguity()), null);
        }
        double[] minutes =
                list.rooms().stream().mapToDouble(Room::minutes).sorted().toArray();
        TheatreReplay replay = new TheatreReplay(
                operations,
                new Prior(settings.defaultMinutes(), settings.defaultVariation(), 1),
                minutes[minutes.length / 2],
                list.turnoverMinutes());
        RiskModel model = replay.model(list.leastRisk());
        return new EstimatedList(
                list,
                estimates,
                list.cases().stream()
                        .map(c -> replay.length(c.provider(), c.type(), c.bookedMinutes()))
                        .toList(),
                model,
                new RoomMargin(
                        model.margin(list.risk()),
                        model instanceof RiskModel.Calibrated,
                        replay.rooms(list.leastRisk()),
                        TheatreReplay.roomsNeeded(list.leastRisk())));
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
