package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Small random grids with fixed and unbounded units, equal costs, shifters, islands and singular covariances. */
public class RandomDispatchTest {

    @Test
    void everyProblemEndsInACheckedPlanOrAnExplanationAndAnyWarmStartGivesTheSame() {
        DispatchSolver warmSolver = new DispatchSolver();
        int problems = Integer.getInteger("headroom.random.problems", 300);
        int planned = 0;
        for (int seed = 0; seed < problems; seed++) {
            DispatchProblem problem = problem(new Random(seed));
            Dispatch cold = Grids.solve(problem);
            Dispatch warm = warmSolver.solveWithoutExplaining(problem, Deadline.none());
            assertThat(cold.status())
                    .as("seed %d", seed)
                    .isIn(Status.OPTIMAL, Status.INFEASIBLE)
                    .isEqualTo(warm.status());
            if (cold.status().hasPlan()) {
                planned++;
                assertThat(DispatchCheck.fault(problem, cold))
                        .as("seed %d", seed)
                        .isEmpty();
                assertThat(DispatchCheck.fault(problem, warm))
                        .as("seed %d", seed)
                        .isEmpty();
                assertThat(warm.objective())
                        .isCloseTo(cold.objective(), within(2e-6 * (1 + Math.abs(cold.objective()))));
            } else {
                assertThat(cold.infeasibility()).as("seed %d", seed).isNotNull();
                assertThat(cold.infeasibility().totalMw()).as("seed %d", seed).isPositive();
            }
        }
        assertThat(planned).isBetween(problems / 4, problems - problems / 10);
    }

    public static DispatchProblem problem(Random random) {
        Network network = network(random);
        int size = network.buses().size();
        List<Wind> wind = List.of(new Wind("a", 1 + random.nextInt(size), 20), new Wind("b", 1, 10));
        double demand = network.buses().get(size - 1).demandMw();
        double range = random.nextInt(3) * 15;
        List<Load> loads = List.of(new Load("c", size, null, new Load.Flexible(demand - range, demand + range, 5)));
        List<String> points = range == 0 ? List.of("a", "b") : List.of("a", "b", "c", "c.max");
        double scale = Math.pow(10, random.nextInt(3) - 1.5);
        double[][] samples = new double[1 + random.nextInt(6)][];
        double[][] covariance = new double[points.size()][points.size()];
        for (int row = 0; row < samples.length; row++) {
            samples[row] = random.doubles(points.size(), -scale, scale).toArray();
            for (int i = 0; i < points.size(); i++) {
                for (int j = 0; j < points.size(); j++) {
                    covariance[i][j] += samples[row][i] * samples[row][j];
                }
            }
        }
        ForecastErrors errors = random.nextInt(3) == 0
                ? ForecastErrors.samples(points, samples)
                : ForecastErrors.moments(points, samples[0], covariance, Grids.MOMENTS);
        return DispatchProblem.of(network, wind, loads, errors);
    }

    private static Network network(Random random) {
        int size = 2 + random.nextInt(14);
        List<Bus> buses = new ArrayList<>();
        List<Generator> generators = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        for (int bus = 1; bus <= size; bus++) {
            buses.add(new Bus(bus, 20 + 20 * random.nextInt(3), 0));
            if (bus == 1 || random.nextInt(3) > 0) {
                double min = 5 * random.nextInt(3);
                double[] maxima = {min, 90, 200, 9999, Double.POSITIVE_INFINITY};
                generators.add(new Generator(generators.size() + 1, bus, min, maxima[random.nextInt(5)], cost(random)));
            }
            for (int links = bus == 1 || random.nextInt(25) == 0 ? 0 : 1 + random.nextInt(2); links > 0; links--) {
                branches.add(new Branch(
                        branches.size() + 1,
                        1 + random.nextInt(bus - 1),
                        bus,
                        100 * Math.pow(10, 2 * random.nextDouble()),
                        random.nextInt(10) == 0 ? 0.02 : 0,
                        random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 30 + 90 * random.nextDouble()));
            }
        }
        return new Network(new MatpowerCase(buses, generators, branches, generators.size(), List.of()));
    }

    private static Cost cost(Random random) {
        Cost.Piece first = new Cost.Piece(10 * random.nextInt(4), 100);
        return switch (random.nextInt(3)) {
            case 0 -> new Cost(0, List.of(first));
            case 1 -> new Cost(0.1 * random.nextDouble(), List.of(first));
            default -> new Cost(0, List.of(first, new Cost.Piece(first.slope() + 10, 100 - 10 * 50)));
        };
    }
}
