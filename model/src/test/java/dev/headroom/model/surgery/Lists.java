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

    /** Up to ten cases, with ties among rooms and cases, barred rooms, negative prices and correlations of both signs. */
    static RoomProblem awkward(Random random) {
        int cases = 1 + random.nextInt(10);
        double longest = 30 + random.nextInt(150);
        RoomProblem problem =
                generate(1 + random.nextInt(6), cases, random, longest / 4, longest, 0, random.nextDouble(0.1, 1.2));
        RiskModel[] models = {
            new RiskModel.Moments(Ambiguity.NONE),
            new RiskModel.Moments(new Ambiguity(0.04, 1.2)),
            new RiskModel.Unimodal(),
            new RiskModel.Gaussian()
        };
        problem = problem.withRisk(random.nextDouble(0.02, 0.2), models[random.nextInt(models.length)]);
        problem = random.nextInt(3) == 0 ? withoutCaseCosts(problem) : problem;
        problem = random.nextInt(3) == 0 ? withEqualRooms(problem) : problem;
        List<String> ids = problem.rooms().stream().map(Room::id).toList();
        List<SurgeryCase> list = new ArrayList<>();
        boolean whole = random.nextInt(4) == 0;
        for (SurgeryCase surgery : problem.cases()) {
            SurgeryCase like = list.isEmpty() || random.nextInt(4) > 0 ? surgery : list.get(0);
            Map<String, Double> costs = new HashMap<>(surgery.costs());
            costs.replaceAll((room, cost) -> whole ? Math.rint(cost / 4) - 1 : cost);
            List<String> rooms = random.nextInt(6) > 0 ? null : ids.subList(random.nextInt(ids.size()), ids.size());
            list.add(new SurgeryCase(surgery.id(), like.mean(), random.nextInt(12) == 0 ? 0 : like.sd(), rooms, costs));
        }
        problem = with(problem, problem.rooms(), list).withTimeLimitSeconds(600);
        return random.nextInt(3) == 0
                ? problem
                : problem.withCorrelations(
                        correlations(1 + random.nextInt(cases), 1 + random.nextInt(3), random.nextInt(3), random));
    }

    /** The same cases on lognormal days in whole minutes. Cases with the same moments are the same on every day. */
    static RoomProblem onScenarios(RoomProblem problem, int days, Random random) {
        double[][] rows = new double[days][problem.cases().size()];
        for (double[] row : rows) {
            Map<List<Double>, Double> drawn = new HashMap<>();
            Arrays.setAll(row, j -> {
                SurgeryCase surgery = problem.cases().get(j);
                return drawn.computeIfAbsent(
                        List.of(surgery.mean(), surgery.sd()),
                        key -> random.nextInt(30) == 0
                                ? 0
                                : Math.rint(surgery.mean()
                                        * Math.exp(surgery.sd() / surgery.mean() * random.nextGaussian())));
            });
        }
        List<SurgeryCase> cases = problem.cases().stream()
                .map(c -> new SurgeryCase(c.id(), 0, 0, c.rooms(), c.costs()))
                .toList();
        return new RoomProblem(
                problem.rooms(),
                cases,
                List.of(),
                problem.risk(),
                new RiskModel.Moments(Ambiguity.NONE),
                600,
                problem.options().withScenarios(rows));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
