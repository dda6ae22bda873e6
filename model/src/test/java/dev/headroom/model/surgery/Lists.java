package dev.headroom.model.surgery;

import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded problems. */
final class Lists {
    private Lists() {}

    /** Short cases, about ten to a room, each with its own mean, spread and costs. */
    static RoomProblem shortCases(int rooms, int cases, long seed) {
        return generate(rooms, cases, new Random(seed), 10, 30, 0.3, 1)
                .withRisk(0.05, new RiskModel.Moments(new Ambiguity(1, 2)));
    }

    /** Long cases, three or four to a room. */
    static RoomProblem longCases(int rooms, int cases, long seed) {
        return generate(rooms, cases, new Random(seed), 40, 110, 0.1, 0.3);
    }

    static RoomProblem withoutCaseCosts(RoomProblem problem) {
        return with(
                problem,
                problem.rooms(),
                problem.cases().stream().map(c -> c.withCosts(Map.of())).toList());
    }

    static RoomProblem withEqualRooms(RoomProblem problem) {
        return with(
                problem,
                problem.rooms().stream()
                        .map(room -> new Room(room.id(), 480, 100))
                        .toList(),
                problem.cases());
    }

    static RoomProblem with(RoomProblem problem, List<Room> rooms, List<SurgeryCase> cases) {
        return new RoomProblem(
                rooms, cases, problem.correlations(), problem.risk(), problem.model(), problem.timeLimitSeconds());
    }

    /** Correlations of both signs from a few common factors; with no noise the matrix is singular. */
    static List<Correlation> correlations(int size, int factors, double noise, Random random) {
        double[][] loadings = new double[size][];
        Arrays.setAll(
                loadings,
                i -> DoubleStream.generate(random::nextGaussian).limit(factors).toArray());
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double r = dot(loadings[i], loadings[j])
                        / Math.sqrt((dot(loadings[i], loadings[i]) + noise) * (dot(loadings[j], loadings[j]) + noise));
                correlations.add(new Correlation(i, j, Math.max(-1, Math.min(1, r))));
            }
        }
        return correlations;
    }

    static RoomProblem generate(
            int rooms, int cases, Random random, double shortest, double longest, double calmest, double wildest) {
        List<Room> indexed = new ArrayList<>();
        for (int r = 0; r < rooms; r++) {
            double minutes = 420 + random.nextInt(121);
            indexed.add(new Room("r" + r, minutes, minutes * minutes / 3600 + minutes / 20));
        }
        List<SurgeryCase> list = new ArrayList<>();
        for (int j = 0; j < cases; j++) {
            double mean = random.nextDouble(shortest, longest);
            Map<String, Double> costs = new HashMap<>();
            indexed.forEach(room -> costs.put(room.id(), random.nextDouble(18)));
            list.add(SurgeryCase.of("c" + j, mean, mean * random.nextDouble(calmest, wildest))
                    .withCosts(costs));
        }
        return RoomProblem.of(indexed, list);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
