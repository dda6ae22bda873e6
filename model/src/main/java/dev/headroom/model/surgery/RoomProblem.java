package dev.headroom.model.surgery;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which rooms to open and which cases go where, at least cost, with each room's chance of overtime held to
 * {@code risk}, or to its own in {@code options}.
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
        RoomRules.requireRisk("risk", risk, model, options);
        Correlation.check(correlations, cases.size());
        Set<String> roomIds = distinct("rooms", rooms.stream().map(Room::id).toList());
        Set<String> caseIds =
                distinct("cases", cases.stream().map(SurgeryCase::id).toList());
        knownCases("providers", options.providers().keySet(), caseIds);
        knownCases("durations", options.durations().keySet(), caseIds);
        for (int j = 0; j < cases.size(); j++) {
            SurgeryCase surgery = cases.get(j);
            known("cases[" + j + "].rooms", Objects.requireNonNullElse(surgery.rooms(), List.of()), roomIds);
            known("cases[" + j + "].costs", new TreeSet<>(surgery.costs().keySet()), roomIds);
            known(
                    "cases[" + j + "].durations",
                    new TreeSet<>(options.durations()
                            .getOrDefault(surgery.id(), Map.of())
                            .keySet()),
                    roomIds);
        }
        known("risks", new TreeSet<>(options.risks().keySet()), roomIds);
        RoomRules.requireOwnRisks(rooms, model, options);
        if (options.scenarioCount() > 0) {
            RoomRules.requireScenariosAlone(cases, correlations, model, options);
        } else if (!correlations.isEmpty()) {
            RoomRules.requireFewCovariances(cases.size(), options);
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

    /** The chance of overtime that this room may have. */
    public double riskOf(String roomId) {
        return options.risks().getOrDefault(roomId, risk);
    }

    /** The length of the case at this position in one room. With scenarios, it is that of its minutes in them. */
    public RoomOptions.Length lengthIn(int position, String roomId) {
        if (options.scenarioCount() > 0) {
            double[] minutes = options.scenariosOf(position);
            double mean = Arrays.stream(minutes).average().orElseThrow();
            double variance = Arrays.stream(minutes)
                    .map(each -> (each - mean) * (each - mean))
                    .average()
                    .orElseThrow();
            return new RoomOptions.Length(mean, Math.sqrt(variance));
        }
        SurgeryCase surgery = cases.get(position);
        RoomOptions.Length own =
                options.durations().getOrDefault(surgery.id(), Map.of()).get(roomId);
        return own != null ? own : new RoomOptions.Length(surgery.mean(), surgery.sd());
    }

    private static void knownCases(String field, Set<String> named, Set<String> caseIds) {
        for (String id : new TreeSet<>(named)) {
            if (!caseIds.contains(id)) {
                throw new InvalidInputException(field, id, "no case has that id, so name one that is in cases");
            }
        }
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
