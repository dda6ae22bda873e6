package dev.headroom.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BoundSolverTest {
    private static final int PROBLEMS = Integer.getInteger("headroom.bounds.problems", 150);

    private static Bound solve(Project project) {
        Bound bound = new BoundSolver().solve(project, Deadline.none());
        assertThat(BoundCheck.fault(project, bound)).isEmpty();
        return bound;
    }

    private static Bound solve(Assignment assignment) {
        Bound bound = new BoundSolver().solve(assignment, Deadline.none());
        assertThat(BoundCheck.fault(assignment, bound)).isEmpty();
        return bound;
    }

    private static Project project(int seed, int most) {
        Random random = new Random(seed * 7919L);
        int count = 1 + random.nextInt(most);
        var activities = RandomItems.activities(
                count, 2 + random.nextInt(count), 4, random.nextInt(4) / 3.0 * random.nextInt(2), random);
        return new Project(
                activities,
                List.of(Project.Known.values()).get(seed % (most > 12 ? 3 : 4)),
                RandomItems.correlations(count, seed % 5 == 0, random));
    }

    private static Assignment assignment(int seed, int most) {
        Random random = new Random(seed * 7919L);
        var pairs = RandomItems.pairs(
                1 + random.nextInt(most),
                1 + random.nextInt(most),
                random.nextDouble(0.3, 1.3),
                random.nextInt(4) / 3.0 * random.nextInt(2),
                random);
        return new Assignment(
                pairs,
                List.of(Assignment.Known.values()).get(seed % 3),
                RandomItems.correlations(pairs.size(), seed % 5 == 0, random));
    }

    @Test
    void aProjectEqualsTheBlockMatrixOverEveryPath() {
        for (int seed = 0; seed < 60; seed++) {
            Project project = project(seed, 8);
            assertThat(solve(project).objective())
                    .as("seed %d", seed)
                    .isCloseTo(Listed.bound(project), withinPercentage(1e-3));
        }
    }

    @Test
    void anAssignmentEqualsTheBlockMatrixOverEveryLargestMatching() {
        for (int seed = 0; seed < 60; seed++) {
            Assignment assignment = assignment(seed, 4);
            assertThat(solve(assignment).objective())
                    .as("seed %d", seed)
                    .isCloseTo(Listed.bound(assignment), within(2e-4));
        }
    }

    @Test
    void degenerateProblemsAreProvedOptimal() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            assertThat(solve(project(seed, seed % 2 == 0 ? 12 : 45)).status())
                    .as("project %d", seed)
                    .isEqualTo(Status.OPTIMAL);
            assertThat(solve(assignment(seed, 7)).status())
                    .as("assignment %d", seed)
                    .isEqualTo(Status.OPTIMAL);
        }
    }

    @ParameterizedTest
    @EnumSource(Project.Known.class)
    void anActivitysPersistencyIsTheBoundsSlopeInItsMean(Project.Known known) {
        Random random = new Random(3);
        var activities = RandomItems.activities(12, 6, 3, 0, random);
        var correlations = RandomItems.correlations(12, false, random);
        List<Double> persistency =
                solve(new Project(activities, known, correlations)).persistency();
        for (int j = 0; j < activities.size(); j++) {
            int position = j;
            ToDoubleFunction<Double> moved = by -> {
                var changed = new ArrayList<>(activities);
                Project.Activity old = activities.get(position);
                changed.set(position, new Project.Activity(old.from(), old.to(), old.mean() + by, old.sd()));
                return solve(new Project(changed, known, correlations)).objective();
            };
            assertThat(persistency.get(j))
                    .isCloseTo((moved.applyAsDouble(0.005) - moved.applyAsDouble(-0.005)) / 0.01, within(2e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(Assignment.Known.class)
    void aPairsPersistencyIsTheBoundsSlopeInItsMean(Assignment.Known known) {
        Random random = new Random(4);
        var pairs = RandomItems.pairs(3, 4, 1, 0, random);
        var correlations = RandomItems.correlations(12, false, random);
        List<Double> persistency =
                solve(new Assignment(pairs, known, correlations)).persistency();
        for (int j = 0; j < pairs.size(); j++) {
            int position = j;
            ToDoubleFunction<Double> moved = by -> {
                var changed = new ArrayList<>(pairs);
                Assignment.Pair old = pairs.get(position);
                changed.set(position, new Assignment.Pair(old.worker(), old.job(), old.mean() + by, old.sd()));
                return solve(new Assignment(changed, known, correlations)).objective();
            };
            assertThat(persistency.get(j))
                    .isCloseTo((moved.applyAsDouble(0.005) - moved.applyAsDouble(-0.005)) / 0.01, within(2e-5));
        }
    }

    @Test
    void largeProblemsTakeFewIterations() {
        Random random = new Random(5);
        var activities = RandomItems.activities(1000, 300, 30, 0.1, random);
        var pairs = RandomItems.pairs(20, 20, 1, 0, random);

        for (Bound bound : List.of(
                solve(new Project(activities, Project.Known.VARIANCES, List.of())),
                solve(new Project(activities, Project.Known.INCOMING, RandomItems.correlations(300, false, random))),
                solve(new Assignment(pairs, Assignment.Known.WORKER, RandomItems.correlations(400, false, random))))) {
            assertThat(bound.status()).isEqualTo(Status.OPTIMAL);
            assertThat(bound.solve().iterations()).isLessThan(50);
        }
    }

    @Test
    void aWarmSolveTakesFewerIterationsToTheSameBound() {
        var activities = RandomItems.activities(60, 20, 5, 0, new Random(6));
        var longer = activities.stream()
                .map(a -> new Project.Activity(a.from(), a.to(), a.mean() * 1.01, a.sd()))
                .toList();
        Project next = new Project(longer, Project.Known.OUTGOING, List.of());
        BoundSolver solver = new BoundSolver();
        solver.solve(new Project(activities, Project.Known.OUTGOING, List.of()), Deadline.none());

        Bound warm = solver.solve(next, Deadline.none());

        assertThat(warm.objective()).isCloseTo(solve(next).objective(), withinPercentage(1e-6));
        assertThat(warm.solve().iterations()).isLessThan(solve(next).solve().iterations());
    }

    @Test
    void aSolveOutOfTimeStillBracketsTheBound() {
        Project project =
                new Project(RandomItems.activities(30, 10, 4, 0, new Random(7)), Project.Known.VARIANCES, List.of());

        Bound hurried = new BoundSolver().solve(project, Deadline.after(Duration.ZERO));

        assertThat(hurried.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solve(project).objective())
                .isBetween(hurried.objective() * (1 - hurried.gap()), hurried.objective());
    }

    @Test
    void namesACycle() {
        var activities = Stream.of("sa", "ab", "bc", "ca", "ct")
                .map(arc -> new Project.Activity(arc.substring(0, 1), arc.substring(1), 1, 1))
                .toList();

        assertThatThrownBy(() -> solve(new Project(activities, Project.Known.VARIANCES, List.of())))
                .hasMessageContaining("the cycle a -> b -> c -> a");
    }

    @Test
    void namesWhatIsPastASizeLimit() {
        var sideBySide = Collections.nCopies(51, new Project.Activity("a", "hub", 1, 1));
        var ladder = IntStream.range(0, 18)
                .mapToObj(j -> new Project.Activity("n" + j / 2, "n" + (j / 2 + 1), 1, 1))
                .toList();

        assertThatThrownBy(() -> solve(new Project(sideBySide, Project.Known.INCOMING, List.of())))
                .hasMessageContaining("51 entries that enter node \"hub\"; at most 50");
        assertThatThrownBy(() -> solve(new Project(ladder, Project.Known.COVARIANCE, List.of())))
                .hasMessageContaining("300 paths");
    }
}
