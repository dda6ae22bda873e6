package dev.headroom.model.surgery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.Knapsack;
import dev.headroom.model.surgery.pricing.RoomGroup;
import dev.headroom.model.surgery.search.IndexedRoomProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoomSearchTest {
    private static final int PROBLEMS = Integer.getInteger("headroom.rooms.problems", 400);

    @Test
    void equalsBruteForceWithCorrelationsOfBothSignsAllowedRoomsAndTies() {
        int infeasible = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            RoomProblem problem = Lists.awkward(new Random(seed * 7919L));
            double least = BruteForce.leastCost(problem);
            Allocation allocation = new RoomSolver().solve(problem, Deadline.none());
            assertThat(AllocationCheck.fault(problem, allocation))
                    .as("seed %d", seed)
                    .isEmpty();
            if (Double.isInfinite(least)) {
                infeasible++;
                assertThat(allocation.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
            } else {
                assertThat(allocation.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
                assertThat(allocation.objective())
                        .as("seed %d", seed)
                        .isCloseTo(least, within(1e-6 * Math.abs(least) + 1e-9));
                assertThat(allocation.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(least + 1e-9);
            }
        }
        assertThat(infeasible).isBetween(PROBLEMS / 20, PROBLEMS / 2);
    }

    @Test
    void aKnapsackCutShortStillBoundsTheBestFilling() {
        int cutShort = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 7919L);
            RoomProblem problem = Lists.shortCases(1, 14, seed)
                    .withCorrelations(seed % 2 == 0 ? List.of() : Lists.correlations(14, 2, seed % 3, random));
            IndexedRoomProblem indexed = IndexedRoomProblem.of(problem);
            double[] profit = random.doubles(14, -2, 10).toArray();
            double best = IntStream.range(0, 1 << 14)
                    .mapToObj(set -> BitSet.valueOf(new long[] {set}).stream().toArray())
                    .filter(set -> indexed.durations[0].load(set) <= 300)
                    .mapToDouble(set ->
                            Arrays.stream(set).mapToDouble(j -> profit[j]).sum())
                    .max()
                    .orElseThrow();
            Knapsack knapsack = indexed.durations[0].knapsack(new Budget(Deadline.none(), 600));
            RoomGroup group = new RoomGroup(new int[] {0}, false, new int[0], indexed.allowed[0]);

            Knapsack.Filling hurried = knapsack.fill(300, group, profit, 3);

            cutShort += hurried.profit() < best - 1e-9 ? 1 : 0;
            assertThat(hurried.ceiling()).isGreaterThanOrEqualTo(best - 1e-9);
            assertThat(knapsack.fill(300, group, profit, 1_000_000).ceiling()).isCloseTo(best, within(1e-9));
        }
        assertThat(cutShort).isPositive();
    }

    @Test
    void provesTenRoomsOfFortyDifferentCasesInFewBranches() {
        for (int seed = 0; seed < 4; seed++) {
            Allocation allocation =
                    new RoomSolver().solve(Lists.shortCases(10, 40, seed).withTimeLimitSeconds(600), Deadline.none());

            assertThat(allocation.status()).isEqualTo(Status.OPTIMAL);
            assertThat(allocation.solve().iterations()).isLessThan(300);
        }
    }

    @Test
    void aSearchStoppedAtAnyTimeBracketsTheOptimum() {
        RoomProblem problem = Lists.shortCases(10, 40, 5);
        double optimum = new RoomSolver()
                .solve(problem.withTimeLimitSeconds(600), Deadline.none())
                .objective();
        List<Status> statuses = new ArrayList<>();
        for (double seconds = 1e-6; seconds < 0.2; seconds *= 2) {
            Allocation allocation = new RoomSolver().solve(problem.withTimeLimitSeconds(seconds), Deadline.none());

            statuses.add(allocation.status());
            assertThat(AllocationCheck.fault(problem, allocation)).isEmpty();
            assertThat(allocation.lowerBound()).isLessThanOrEqualTo(optimum + 1e-9);
            assertThat(allocation.objective()).isGreaterThanOrEqualTo(optimum * (1 - 1e-6));
        }
        assertThat(statuses).contains(Status.FEASIBLE).isSubsetOf(Status.FEASIBLE, Status.OPTIMAL);
    }

    @Test
    void aWarmSolveReachesTheColdOptimum() {
        RoomSolver solver = new RoomSolver();
        for (int seed = 0; seed < 6; seed++) {
            RoomProblem problem = Lists.longCases(6, 14 + seed, seed / 2).withTimeLimitSeconds(600);
            Allocation warm = solver.solve(problem, Deadline.none());

            assertThat(warm.solve().warm()).isEqualTo(seed > 0);
            assertThat(warm.objective())
                    .isCloseTo(new RoomSolver().solve(problem, Deadline.none()).objective(), withinPercentage(1e-4));
        }
    }
}
