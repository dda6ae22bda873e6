package dev.headroom.model.surgery;

import dev.headroom.model.uncertainty.Correlation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least cost of a small problem, by trying every set of cases in every room. */
final class BruteForce {
    private BruteForce() {}

    /** Infinite when nothing fits. */
    static double leastCost(RoomProblem problem) {
        int sets = 1 << problem.cases().size();
        double margin = problem.model().margin(problem.risk());
        double[] load = IntStream.range(0, sets)
                .mapToDouble(set -> load(problem, margin, set))
                .toArray();
        double[] least = new double[sets];
        Arrays.fill(least, 1, sets, Double.POSITIVE_INFINITY);
        for (Room room : problem.rooms()) {
            double[] cost = IntStream.range(0, sets)
                    .mapToDouble(set -> cost(problem, room, set))
                    .toArray();
            for (int set = sets - 1; set > 0; set--) {
                for (int part = set; part > 0; part = (part - 1) & set) {
                    if (load[part] <= room.minutes()) {
                        least[set] = Math.min(least[set], least[set ^ part] + cost[part]);
                    }
                }
            }
        }
        return least[sets - 1];
    }

    private static double load(RoomProblem problem, double margin, int set) {
        double mean = 0;
        double variance = 0;
        for (int j = 0; j < problem.cases().size(); j++) {
            mean += (set >> j & 1) * problem.cases().get(j).mean();
            variance += (set >> j & 1) * Math.pow(problem.cases().get(j).sd(), 2);
        }
        mean += Math.max(0, Integer.bitCount(set) - 1) * problem.options().turnoverMinutes();
        for (Correlation c : problem.correlations()) {
            variance += (set >> c.i() & set >> c.j() & 1)
                    * 2
                    * c.r()
                    * problem.cases().get(c.i()).sd()
                    * problem.cases().get(c.j()).sd();
        }
        return mean + margin * Math.sqrt(Math.max(0, variance));
    }

    private static boolean holdsAllOf(RoomProblem problem, String provider, int set) {
        return provider == null
                || problem.options().parallelProviders().contains(provider)
                || IntStream.range(0, problem.cases().size())
                        .filter(j -> provider.equals(problem.options()
                                .providers()
                                .get(problem.cases().get(j).id())))
                        .allMatch(j -> (set >> j & 1) == 1);
    }

    private static double cost(RoomProblem problem, Room room, int set) {
        double cost = room.openCost();
        for (int j = 0; j < problem.cases().size(); j++) {
            SurgeryCase surgery = problem.cases().get(j);
            if ((set >> j & 1) == 1) {
                cost += holdsAllOf(problem, problem.options().providers().get(surgery.id()), set)
                        ? 0
                        : Double.POSITIVE_INFINITY;
                cost += surgery.rooms() == null || surgery.rooms().contains(room.id())
                        ? surgery.costs().getOrDefault(room.id(), 0.0)
                        : Double.POSITIVE_INFINITY;
            }
        }
        return cost;
    }
}
