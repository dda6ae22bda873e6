package dev.headroom.model.surgery;

import dev.headroom.model.uncertainty.Correlation;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The least cost of a small problem, by trying every set of cases in every room. */
final class BruteForce {
    private BruteForce() {}

    /** Infinite when nothing fits. */
    static double leastCost(RoomProblem problem) {
        double[] least = leastCosts(problem);
        return least[least.length - 1];
    }

    /** The size of the largest set of cases that can all be placed. */
    static int mostPlaced(RoomProblem problem) {
        double[] least = leastCosts(problem);
        return IntStream.range(0, least.length)
                .filter(set -> Double.isFinite(least[set]))
                .map(Integer::bitCount)
                .max()
                .orElseThrow();
    }

    private static double[] leastCosts(RoomProblem problem) {
        int sets = 1 << problem.cases().size();
        double[] least = new double[sets];
        Arrays.fill(least, 1, sets, Double.POSITIVE_INFINITY);
        for (Room room : problem.rooms()) {
            IntPredicate fits = fits(problem, room);
            double[] cost = IntStream.range(0, sets)
                    .mapToDouble(set -> fits.test(set) ? cost(problem, room, set) : Double.POSITIVE_INFINITY)
                    .toArray();
            for (int set = sets - 1; set > 0; set--) {
                for (int part = set; part > 0; part = (part - 1) & set) {
                    least[set] = Math.min(least[set], least[set ^ part] + cost[part]);
                }
            }
        }
        return least;
    }

    /** Whether a set of cases, one to a bit, meets the room's risk. */
    static IntPredicate fits(RoomProblem problem, Room room) {
        double risk = problem.options().risks().getOrDefault(room.id(), problem.risk());
        if (problem.options().scenarioCount() > 0) {
            return set -> shareOver(problem, set, room.minutes()) <= risk;
        }
        double margin = problem.model().margin(risk);
        return set -> mean(problem, room, set) + margin * sd(problem, room, set) <= room.minutes();
    }

    static double shareOver(RoomProblem problem, int set, double minutes) {
        double[] totals = totals(problem, set);
        return (double) Arrays.stream(totals).filter(total -> total > minutes).count() / totals.length;
    }

    static double[] totals(RoomProblem problem, int set) {
        double[] totals = new double[problem.options().scenarioCount()];
        Arrays.fill(totals, turnover(problem, set));
        for (int rest = set; rest > 0; rest &= rest - 1) {
            double[] minutes = problem.options().scenariosOf(Integer.numberOfTrailingZeros(rest));
            Arrays.setAll(totals, day -> totals[day] + minutes[day]);
        }
        return totals;
    }

    static double mean(RoomProblem problem, Room room, int set) {
        double mean = turnover(problem, set);
        for (int j = 0; j < problem.cases().size(); j++) {
            mean += (set >> j & 1) * length(problem, room, j).mean();
        }
        return mean;
    }

    static double sd(RoomProblem problem, Room room, int set) {
        double[] sd = new double[problem.cases().size()];
        double variance = 0;
        for (int j = 0; j < sd.length; j++) {
            sd[j] = (set >> j & 1) * length(problem, room, j).sd();
            variance += sd[j] * sd[j];
        }
        for (Correlation c : problem.correlations()) {
            variance += 2 * c.r() * sd[c.i()] * sd[c.j()];
        }
        return Math.sqrt(Math.max(0, variance));
    }

    private static RoomOptions.Length length(RoomProblem problem, Room room, int j) {
        SurgeryCase surgery = problem.cases().get(j);
        return problem.options()
                .durations()
                .getOrDefault(surgery.id(), Map.of())
                .getOrDefault(room.id(), new RoomOptions.Length(surgery.mean(), surgery.sd()));
    }

    private static double turnover(RoomProblem problem, int set) {
        return Math.max(0, Integer.bitCount(set) - 1) * problem.options().turnoverMinutes();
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
