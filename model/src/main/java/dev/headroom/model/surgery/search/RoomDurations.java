package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.pricing.Durations;
import dev.headroom.model.surgery.pricing.moments.MomentDurations;
import dev.headroom.model.surgery.pricing.moments.OwnShares;
import dev.headroom.model.surgery.pricing.scenarios.ScenarioDurations;
import dev.headroom.model.surgery.pricing.scenarios.ScenarioTable;
import dev.headroom.model.uncertainty.Correlation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what each room sees of the durations of a problem's cases, taken singly or in blocks. */
final class RoomDurations {
    /**
     * Cases that the search takes as one. Each is longer by one turnover.
     *
     * @param certainMinutes if given, the block takes exactly this long instead
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Work(int[] cases, @Nullable Double certainMinutes) {}

    private final RoomProblem problem;
    private final List<Work> blocks;
    private final double turnover;
    private final OwnShares shares = new OwnShares();

    private RoomDurations(RoomProblem problem, List<Work> blocks) {
        this.problem = problem;
        this.blocks = blocks;
        turnover = problem.options().turnoverMinutes();
    }

    /** By room. Rooms that see the same have one instance, which is how the search knows them to be alike. */
    static Durations[] of(RoomProblem problem, List<Work> blocks) {
        RoomDurations durations = new RoomDurations(problem, blocks);
        return problem.options().scenarioCount() > 0 ? durations.fromScenarios() : durations.fromMoments();
    }

    private Durations[] fromScenarios() {
        int days = problem.options().scenarioCount();
        double[][] byCase = new double[problem.cases().size()][];
        Arrays.setAll(byCase, problem.options()::scenariosOf);
        double[][] byBlock = blocks.stream()
                .map(block -> Arrays.stream(ScenarioTable.totals(byCase, block.cases, days))
                        .map(total -> minutes(block, total))
                        .toArray())
                .toArray(double[][]::new);
        double longest =
                problem.rooms().stream().mapToDouble(Room::minutes).max().orElseThrow();
        ScenarioTable table = new ScenarioTable(byBlock, days, longest + turnover);
        Map<Integer, Durations> byOverruns = new HashMap<>();
        return problem.rooms().stream()
                .map(room -> byOverruns.computeIfAbsent(
                        ScenarioDurations.overrunsAt(problem.riskOf(room.id()), days),
                        overruns -> new ScenarioDurations(table, overruns)))
                .toArray(Durations[]::new);
    }

    private Durations[] fromMoments() {
        record Seen(MomentDurations moments, double risk) {}
        double[][] correlation = caseCorrelations();
        Map<List<RoomOptions.Length>, MomentDurations> byLengths = new HashMap<>();
        Map<Seen, Durations> bySeen = new HashMap<>();
        Durations[] byRoom = new Durations[problem.rooms().size()];
        for (int r = 0; r < byRoom.length; r++) {
            String id = problem.rooms().get(r).id();
            MomentDurations moments = byLengths.computeIfAbsent(
                    IntStream.range(0, problem.cases().size())
                            .mapToObj(j -> problem.lengthIn(j, id))
                            .toList(),
                    lengths -> moments(lengths, correlation));
            byRoom[r] = bySeen.computeIfAbsent(
                    new Seen(moments, problem.riskOf(id)), seen -> seen.moments.atRisk(seen.risk));
        }
        return byRoom;
    }

    private MomentDurations moments(List<RoomOptions.Length> lengths, double[][] caseCorrelation) {
        double[] caseSd = lengths.stream().mapToDouble(RoomOptions.Length::sd).toArray();
        double[] mean = new double[blocks.size()];
        double[] sd = new double[blocks.size()];
        for (int b = 0; b < mean.length; b++) {
            Work block = blocks.get(b);
            mean[b] = minutes(
                    block,
                    Arrays.stream(block.cases)
                            .mapToDouble(j -> lengths.get(j).mean())
                            .sum());
            double variance = caseCorrelation.length == 0
                    ? Arrays.stream(block.cases)
                            .mapToDouble(j -> caseSd[j] * caseSd[j])
                            .sum()
                    : covariance(block.cases, block.cases, caseSd, caseCorrelation);
            sd[b] = block.certainMinutes == null ? Math.sqrt(Math.max(0, variance)) : 0;
        }
        double[][] correlation = new double[caseCorrelation.length == 0 ? 0 : mean.length][mean.length];
        for (int a = 0; a < correlation.length; a++) {
            correlation[a][a] = 1;
            for (int b = 0; b < a && sd[a] > 0; b++) {
                int[] one = blocks.get(a).cases;
                int[] other = blocks.get(b).cases;
                if (one.length + other.length == 2) {
                    correlation[a][b] = caseCorrelation[one[0]][other[0]];
                } else if (sd[b] > 0) {
                    correlation[a][b] = Math.max(
                            -1, Math.min(1, covariance(one, other, caseSd, caseCorrelation) / (sd[a] * sd[b])));
                }
                correlation[b][a] = correlation[a][b];
            }
        }
        return new MomentDurations(mean, sd, correlation, problem.model(), shares);
    }

    private double minutes(Work block, double ofCases) {
        return block.certainMinutes == null ? ofCases + turnover * block.cases.length : block.certainMinutes;
    }

    /** Empty when there are none. */
    private double[][] caseCorrelations() {
        int size = problem.correlations().isEmpty() ? 0 : problem.cases().size();
        double[][] correlation = new double[size][size];
        for (int j = 0; j < size; j++) {
            correlation[j][j] = 1;
        }
        for (Correlation pair : problem.correlations()) {
            correlation[pair.i()][pair.j()] = pair.r();
            correlation[pair.j()][pair.i()] = pair.r();
        }
        return correlation;
    }

    private static double covariance(int[] one, int[] other, double[] sd, double[][] correlation) {
        double total = 0;
        for (int i : one) {
            for (int j : other) {
                total += correlation[i][j] * sd[i] * sd[j];
            }
        }
        return total;
    }
}
