package dev.headroom.benchmarks.surgery;

import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded lists of short cases, about ten to a room, which is the hard kind. */
final class SimulatedLists {
    /** Where the cases' means and spreads come from. */
    enum Cases {
        /** Means of 25 and 12.5 minutes, each with a wide and a narrow spread. */
        FOUR_KINDS,
        ALL_DIFFERENT
    }

    private SimulatedLists() {}

    /** Operations of 40 to 120 minutes, two to a surgeon on average, with 20 minutes of turnover. */
    static RoomProblem withSurgeons(int roomCount, int caseCount, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RoomProblem priced = of(roomCount, caseCount, Cases.ALL_DIFFERENT, seed);
        List<SurgeryCase> cases = new ArrayList<>();
        Map<String, String> providers = new HashMap<>();
        while (cases.size() < caseCount) {
            String surgeon = "s" + cases.size();
            int own = random.nextInt(1, 4);
            for (int i = 0; i < own && cases.size() < caseCount; i++) {
                SurgeryCase surgery = priced.cases().get(cases.size());
                double mean = random.nextDouble(40, own == 3 ? 100 : 120);
                cases.add(SurgeryCase.of(surgery.id(), mean, mean * random.nextDouble(0.15, 0.35))
                        .withCosts(surgery.costs()));
                providers.put(surgery.id(), surgeon);
            }
        }
        return RoomProblem.of(priced.rooms(), cases)
                .withRisk(0.05, new RiskModel.Gaussian())
                .withOptions(RoomOptions.NONE.withProviders(providers).withTurnoverMinutes(20));
    }

    /** Every room has one of four risks, and in every other room each case is up to a quarter shorter or longer. */
    static RoomProblem withOwnDurations(int roomCount, int caseCount, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        RoomProblem alike = of(roomCount, caseCount, Cases.ALL_DIFFERENT, seed);
        Map<String, Map<String, RoomOptions.Length>> durations = new HashMap<>();
        for (SurgeryCase surgery : alike.cases()) {
            Map<String, RoomOptions.Length> own = new HashMap<>();
            for (int r = 0; r < roomCount; r += 2) {
                double pace = random.nextDouble(0.75, 1.25);
                own.put(alike.rooms().get(r).id(), new RoomOptions.Length(pace * surgery.mean(), pace * surgery.sd()));
            }
            durations.put(surgery.id(), own);
        }
        return alike.withOptions(ownRisks(alike).withDurations(durations));
    }

    /** Lognormal cases of 30 to 90 minutes, about six to a room, on days that each have a pace of their own. */
    static RoomProblem withScenarios(int roomCount, int caseCount, int days, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        RoomProblem priced = of(roomCount, caseCount, Cases.ALL_DIFFERENT, seed);
        double[] median = random.doubles(caseCount, 30, 90).toArray();
        double[] spread = random.doubles(caseCount, 0.15, 0.4).toArray();
        double[][] rows = new double[days][caseCount];
        for (double[] row : rows) {
            double pace = 0.05 * random.nextGaussian();
            Arrays.setAll(row, j -> Math.rint(median[j] * Math.exp(pace + spread[j] * random.nextGaussian())));
        }
        List<SurgeryCase> cases = priced.cases().stream()
                .map(surgery -> SurgeryCase.of(surgery.id(), 0, 0).withCosts(surgery.costs()))
                .toList();
        return RoomProblem.of(priced.rooms(), cases)
                .withOptions(ownRisks(priced).withScenarios(rows));
    }

    private static RoomOptions ownRisks(RoomProblem problem) {
        double[] risks = {0.02, 0.05, 0.1, 0.2};
        return RoomOptions.NONE.withRisks(IntStream.range(0, problem.rooms().size())
                .boxed()
                .collect(Collectors.toMap(r -> problem.rooms().get(r).id(), r -> risks[r % risks.length])));
    }

    static RoomProblem of(int roomCount, int caseCount, Cases kind, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Room> rooms = IntStream.range(0, roomCount)
                .mapToObj(r -> {
                    double hours = random.nextInt(420, 541) / 60.0;
                    return new Room("r" + r, 60 * hours, hours * hours + 3 * hours);
                })
                .toList();
        List<SurgeryCase> cases = new ArrayList<>();
        for (int j = 0; j < caseCount; j++) {
            boolean different = kind == Cases.ALL_DIFFERENT;
            double mean = different ? random.nextDouble(10, 30) : j % 2 == 0 ? 25 : 12.5;
            double variation = different ? random.nextDouble(0.3, 1) : j % 4 < 2 ? 1 : 0.3;
            cases.add(SurgeryCase.of("c" + j, mean, mean * variation)
                    .withCosts(rooms.stream().collect(Collectors.toMap(Room::id, room -> random.nextDouble(18)))));
        }
        return RoomProblem.of(rooms, cases).withRisk(0.05, new RiskModel.Moments(new Ambiguity(1, 2)));
    }
}
