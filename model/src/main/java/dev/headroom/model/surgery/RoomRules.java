package dev.headroom.model.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a room problem's model asks of its risks and durations. */
final class RoomRules {
    /** Each room with durations of its own has a covariance matrix of its own. */
    private static final int MOST_COVARIANCES = 1_000_000;

    private RoomRules() {}

    static void requireRisk(String field, double risk, RiskModel model, RoomOptions options) {
        if (risk == 0 && options.scenarioCount() > 0) {
            return;
        }
        Require.between(field, Require.chance(field, risk), 1e-12, 1);
        if (model instanceof RiskModel.Gaussian && risk > 0.5) {
            throw new InvalidInputException(field, risk, "give 0.5 or less with the gaussian model");
        }
    }

    static void requireOwnRisks(List<Room> rooms, RiskModel model, RoomOptions options) {
        for (int r = 0; r < rooms.size(); r++) {
            Double own = options.risks().get(rooms.get(r).id());
            if (own != null) {
                requireRisk("rooms[" + r + "].risk", own, model, options);
            }
        }
    }

    /** Refuses whatever the scenarios would leave unused. */
    static void requireScenariosAlone(
            List<SurgeryCase> cases, List<Correlation> correlations, RiskModel model, RoomOptions options) {
        options.requireScenariosOf(cases.size());
        if (!model.equals(new RiskModel.Moments(Ambiguity.NONE))) {
            throw new InvalidInputException("model", model, "scenarios take its place, so keep the default");
        }
        if (!correlations.isEmpty()) {
            throw new InvalidInputException(
                    "correlations",
                    "has " + correlations.size() + " entries; scenarios show how cases vary together, so leave it out");
        }
        for (int j = 0; j < cases.size(); j++) {
            SurgeryCase surgery = cases.get(j);
            if (surgery.mean() > 0 || surgery.sd() > 0) {
                throw new InvalidInputException(
                        "cases[" + j + (surgery.mean() > 0 ? "].mean" : "].sd"),
                        surgery.mean() > 0 ? surgery.mean() : surgery.sd(),
                        "scenarios give the case's minutes, so give 0");
            }
            Set<String> rooms =
                    options.durations().getOrDefault(surgery.id(), Map.of()).keySet();
            if (!rooms.isEmpty()) {
                throw new InvalidInputException(
                        "cases[" + j + "].durations",
                        new TreeSet<>(rooms),
                        "scenarios give the case's minutes in every room, so leave it out or use another model.type");
            }
        }
    }

    static void requireFewCovariances(int cases, RoomOptions options) {
        long rooms = options.durations().values().stream()
                .flatMap(byRoom -> byRoom.keySet().stream())
                .distinct()
                .count();
        if (rooms * cases * cases > MOST_COVARIANCES) {
            throw new InvalidInputException(
                    "durations",
                    "name " + rooms + " rooms; with correlations among " + cases + " cases, name at most "
                            + MOST_COVARIANCES / (cases * cases) + ", or leave out correlations");
        }
    }
}
