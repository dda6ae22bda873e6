package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.budget.Budget;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.moments.GraphCache;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.newton.BindingPaths;
import dev.headroom.model.clinic.newton.PathNewton;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.uncertainty.Ambiguity;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Newton steps on binding paths and days, against the interior-point method, which shares none of their code. */
class NewtonStepsTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 60));
    }

    private static AppointmentProblem problem(Random random) {
        double gamma1 = List.of(0.0, 0.001, 0.01, 0.3, 2.7).get(random.nextInt(5));
        Moments moments =
                new Moments(random.nextBoolean() ? 2 : 1 + random.nextInt(4), new Ambiguity(gamma1, 1.2 + gamma1));
        return RandomProblems.ordinary(
                random,
                2 + random.nextInt(14),
                random.nextInt(4) == 0 ? moments : new Balanced(moments, random.nextDouble(0.05, 0.6)));
    }

    /** Gives each start after the first nothing, a window or a pin, about its equal slot. */
    private static AppointmentProblem held(AppointmentProblem problem, long seed) {
        Random random = new Random(seed);
        List<Appointment> held = new ArrayList<>(problem.appointments());
        for (int i = 1; seed % 2 == 1 && i < held.size(); i++) {
            double told = problem.horizon() * i / held.size();
            held.set(
                    i,
                    switch (random.nextInt(4)) {
                        case 0 -> held.get(i).withPinnedStart(told);
                        case 1 -> held.get(i);
                        default ->
                            held.get(i).withWindow(told - random.nextDouble(0, 5), told + random.nextDouble(0, 30));
                    });
        }
        return problem.withAppointments(held);
    }

    private static PathNewton.Solved steps(WorkBlocks data, BindingPaths from, boolean warm, int most) {
        Budget budget = new Budget(Deadline.none());
        PathNewton.Solved solved =
                new PathNewton(data).solve(from, warm, budget).orElseThrow();
        // Only the interior-point method gives an extremal distribution.
        double other = Checked.solve(data.day.problem.withExtremal(true)).objective();

        assertThat(solved.found().objective * data.day.costUnit()).isCloseTo(other, withinPercentage(2e-4));
        assertThat(budget.stats().iterations()).isLessThanOrEqualTo(most);
        return solved;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theyReachTheOptimumFromAGuessAndThenFollowASmallChangeInFewSteps(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        AppointmentProblem problem = problem(random);
        GraphCache graphs = new GraphCache();
        WorkBlocks data = graphs.workBlocks(new ScaledProblem(held(problem, seed)));
        BindingPaths binding = steps(data, BindingPaths.guess(data), false, 15).binding();

        steps(
                graphs.workBlocks(new ScaledProblem(held(RandomProblems.moved(random, problem, 0.005), seed))),
                binding,
                true,
                4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWarmSolveAfterALargeChangePassesTheCheck(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        AppointmentProblem problem = problem(random);
        AppointmentSolver solver = new AppointmentSolver();
        Checked.solve(solver, problem);
        AppointmentProblem other =
                held(RandomProblems.moved(random, problem, 0.4).withHorizon(problem.horizon() * 0.8), seed);

        assertThat(Checked.solve(solver, other).objective())
                .isCloseTo(Checked.solve(other).objective(), withinPercentage(2e-4));
    }
}
