package dev.headroom.model.surgery.check;

import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Correlation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The time within which some cases end in one room, with the chance that the room's risk leaves. */
final class PlannedMinutes {
    private PlannedMinutes() {}

    static double of(RoomProblem problem, String roomId, Predicate<SurgeryCase> inside) {
        int[] held = IntStream.range(0, problem.cases().size())
                .filter(j -> inside.test(problem.cases().get(j)))
                .toArray();
        double risk = problem.options().risks().getOrDefault(roomId, problem.risk());
        return Math.max(0, held.length - 1) * problem.options().turnoverMinutes()
                + (problem.options().scenarioCount() > 0
                        ? overScenarios(problem.options(), held, risk)
                        : fromMoments(problem, roomId, held, risk));
    }

    /** The least total that no more than a share {@code risk} of the scenarios pass. */
    private static double overScenarios(RoomOptions options, int[] held, double risk) {
        double[] totals = new double[options.scenarioCount()];
        for (int j : held) {
            double[] minutes = options.scenariosOf(j);
            Arrays.setAll(totals, row -> totals[row] + minutes[row]);
        }
        Arrays.sort(totals);
        int within = 1;
        while (totals.length - within > risk * totals.length + 1e-9) {
            within++;
        }
        return totals[within - 1];
    }

    private static double fromMoments(RoomProblem problem, String roomId, int[] held, double risk) {
        double mean = 0;
        double variance = 0;
        // It stays 0 for the cases of other rooms.
        double[] sd = new double[problem.cases().size()];
        for (int j : held) {
            SurgeryCase surgery = problem.cases().get(j);
            RoomOptions.Length own = problem.options()
                    .durations()
                    .getOrDefault(surgery.id(), Map.of())
                    .get(roomId);
            mean += own == null ? surgery.mean() : own.mean();
            sd[j] = own == null ? surgery.sd() : own.sd();
            variance += sd[j] * sd[j];
        }
        double rounding = 1e-12 * variance;
        Set<List<Integer>> counted = new HashSet<>();
        for (Correlation pair : problem.correlations()) {
            if (pair.i() != pair.j()
                    && sd[pair.i()] * sd[pair.j()] > 0
                    && counted.add(List.of(Math.min(pair.i(), pair.j()), Math.max(pair.i(), pair.j())))) {
                variance += 2 * pair.r() * sd[pair.i()] * sd[pair.j()];
            }
        }
        return mean + problem.model().margin(risk) * Math.sqrt(Math.max(0, variance - rounding));
    }
}
