package dev.headroom.model.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which rooms to open and which cases go where, at least cost, with each room's chance of overtime held to
 * {@code risk}.
 *
 * @param correlations between cases; a pair that is not listed is uncorrelated
 */
public record RoomProblem(
        List<Room> rooms,
        List<SurgeryCase> cases,
        List<Correlation> correlations,
        double risk,
        RiskModel model,
        double timeLimitSeconds,
        RoomOptions options) {
    public static final double DEFAULT_RISK = 0.05;
    public static final double DEFAULT_TIME_LIMIT_SECONDS = 10;

    private static final int MOST_ROOMS = 100;
    private static final int MOST_CASES = 500;
    private static final double LONGEST_SECONDS = 86_400;

    public RoomProblem {
        rooms = List.copyOf(rooms);
        cases = List.copyOf(cases);
        correlations = List.copyOf(correlations);
        Require.count("rooms", rooms.size(), 1, MOST_ROOMS);
        Require.count("cases", cases.size(), 0, MOST_CASES);
        Require.between("timeLimitSeconds", Require.positive("timeLimitSeconds", timeLimitSeconds), 0, LONGEST_SECONDS);
        Require.between("risk", Require.chance("risk", risk), 1e-12, 1);
        if (model instanceof RiskModel.Gaussian && risk > 0.5) {
            throw new InvalidInputException("risk", risk, "give 0.5 or less with the gaussian model");
        }
        Correlation.check(correlations, cases.size());
        Set<String> roomIds = distinct("rooms", rooms.stream().map(Room::id).toList());
        Set<String> caseIds =
                distinct("cases", cases.stream().map(SurgeryCase::id).toList());
        for (String id : new TreeSet<>(options.providers().keySet())) {
            if (!caseIds.contains(id)) {
                throw new InvalidInputException("providers", id, "no case has that id, so name one that is in cases");
            }
        }
        for (int j = 0; j < cases.size(); j++) {
            SurgeryCase surgery = cases.get(j);
            known("cases[" + j + "].rooms", Objects.requireNonNullElse(surgery.rooms(), List.of()), roomIds);
            known("cases[" + j + "].costs", new TreeSet<>(surgery.costs().keySet()), roomIds);
        }
    }

    /** With {@link RoomOptions#NONE}. */
    public RoomProblem(
            List<Room> rooms,
            List<SurgeryCase> cases,
            List<Correlation> correlations,
            double risk,
            RiskModel model,
            double timeLimitSeconds) {
        this(rooms, cases, correlations, risk, model, timeLimitSeconds, RoomOptions.NONE);
    }

    /** Uncorrelated cases, with the default risk, model and time limit. */
    public static RoomProblem of(List<Room> rooms, List<SurgeryCase> cases) {
        var model = new RiskModel.Moments(Ambiguity.NONE);
        return new RoomProblem(rooms, cases, List.of(), DEFAULT_RISK, model, DEFAULT_TIME_LIMIT_SECONDS);
    }

    public RoomProblem withCorrelations(List<Correlation> correlations) {
        return new RoomProblem(rooms, cases, correlations, risk, model, timeLimitSeconds, options);
    }

    public RoomProblem withRisk(double risk, RiskModel model) {
        return new RoomProblem(rooms, cases, correlations, risk, model, timeLimitSeconds, options);
    }

    public RoomProblem withTimeLimitSeconds(double timeLimitSeconds) {
        return new RoomProblem(rooms, cases, correlations, risk, model, timeLimitSeconds, options);
    }

    public RoomProblem withOptions(RoomOptions options) {
        return new RoomProblem(rooms, cases, correlations, risk, model, timeLimitSeconds, options);
    }

    private static Set<String> distinct(String field, List<String> ids) {
        Set<String> seen = new HashSet<>();
        for (String id : ids) {
            if (!seen.add(id)) {
                throw new InvalidInputException(
                        field + "[" + seen.size() + "].id", id, "an earlier one has that id, so give each its own");
            }
        }
        return seen;
    }

    private static void known(String field, Collection<String> named, Set<String> roomIds) {
        for (String id : named) {
            if (!roomIds.contains(id)) {
                throw new InvalidInputException(field, id, "no room has that id, so name one that is in rooms");
            }
        }
    }
}
