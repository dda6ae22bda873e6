package dev.headroom.model.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.WorstMixture;
import dev.headroom.model.bounds.PersistencyProblem.Sense;
import dev.headroom.model.bounds.Structure.Link;
import dev.headroom.model.bounds.Structure.Packing.Capacity;
import dev.headroom.model.bounds.UncertainItem.Adjustment;
import dev.headroom.model.bounds.UncertainItem.Distribution;
import dev.headroom.model.bounds.hull.Finding;
import dev.headroom.model.uncertainty.Correlation;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PersistencyTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);
    private static final List<ValueModel> MODELS =
            List.of(ValueModel.MARGINALS, ValueModel.VARIANCES, ValueModel.GROUP, ValueModel.COVARIANCE);

    static Stream<Arguments> structures() {
        return SmallStructure.TYPES.stream()
                .flatMap(type -> IntStream.range(0, SEEDS).mapToObj(seed -> Arguments.of(type, seed)));
    }

    static PersistencyBound checked(PersistencyProblem problem) {
        PersistencyBound bound = new BoundSolver().solve(problem, Deadline.none());
        assertThat(bound.status()).as(bound.message()).isEqualTo(Status.OPTIMAL);
        assertThat(BoundCheck.fault(problem, bound)).isEmpty();
        return bound;
    }

    private static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static Offset<Double> near(double value) {
        return within(1e-5 * Math.max(1, Math.abs(value)));
    }

    /** With what every model reads. A few values do not vary. */
    private static List<UncertainItem> items(int n, Random random) {
        return Stream.generate(() -> UncertainItem.of(
                                random.nextDouble(1, 10), random.nextInt(6) == 0 ? 0 : random.nextDouble(0.5, 8))
                        .withSamples(
                                random.ints(3, -2, 10).asDoubleStream().boxed().toList(),
                                List.of(1.0, 1.0 * random.nextInt(3), 2.0))
                        .withGroup(random.nextInt(4) == 0 ? null : "g" + random.nextInt(2)))
                .limit(n)
                .toList();
    }

    /** From two common factors; a strength of 1 is singular. */
    private static List<Correlation> correlations(int n, double strength, Random random) {
        double[] angle = random.doubles(n, 0, 2 * Math.PI).toArray();
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation(i, j, strength * Math.cos(angle[i] - angle[j])));
            }
        }
        return correlations;
    }

    private static Sense sense(SmallStructure small, Random random) {
        return small.takesOnlyTheLeast() || random.nextBoolean() ? Sense.MIN : Sense.MAX;
    }

    private static PersistencyProblem with(PersistencyProblem problem, Structure structure, List<UncertainItem> items) {
        return PersistencyProblem.of(structure, items, problem.model())
                .withSense(problem.sense())
                .withNonnegative(problem.nonnegative())
                .withCorrelations(problem.correlations());
    }

    private static PersistencyProblem anyModel(SmallStructure small, int seed, Random random) {
        int n = small.solutions().get(0).length;
        ValueModel model = MODELS.get(seed % MODELS.size());
        return PersistencyProblem.of(small.structure(), items(n, random), model)
                .withSense(sense(small, random))
                .withNonnegative(model.readsMoments() && random.nextBoolean())
                .withCorrelations(correlations(n, random.nextInt(4) == 0 ? 1 : 0.7, random));
    }

    /** Moves one item's whole distribution. */
    private static PersistencyProblem shifted(PersistencyProblem problem, int position, double by) {
        List<UncertainItem> items = new ArrayList<>(problem.items());
        UncertainItem item = items.get(position);
        items.set(
                position,
                item.withMoments(item.mean() + by, item.sd())
                        .withSamples(
                                item.samples().stream()
                                        .map(sample -> sample + by)
                                        .toList(),
                                item.weights()));
        return with(problem, problem.structure(), items);
    }

    @ParameterizedTest
    @MethodSource("structures")
    void marginalsGiveTheWorstOfAllJointDistributions(String type, int seed) {
        Random random = random(seed);
        SmallStructure small = SmallStructure.of(type, 4, random);
        List<UncertainItem> items = items(4, random);
        Sense sense = sense(small, random);
        int sign = sense == Sense.MAX ? 1 : -1;
        WorstMixture joint = new WorstMixture(WorstMixture.product(Collections.nCopies(4, List.of(0.0, 1.0, 2.0))));
        for (int j = 0; j < 4; j++) {
            int item = j;
            List<Double> weights = items.get(j).weights();
            joint.expect(picks -> picks[item] == 0 ? 1 : 0, weights.get(0) / (3 + weights.get(1)));
            joint.expect(picks -> picks[item] == 2 ? 1 : 0, weights.get(2) / (3 + weights.get(1)));
        }
        double worst = sign
                * joint.most(picks -> small.best(
                        IntStream.range(0, 4)
                                .mapToDouble(j -> items.get(j).samples().get((int) picks[j]))
                                .toArray(),
                        sign));

        assertThat(checked(PersistencyProblem.of(small.structure(), items, ValueModel.MARGINALS)
                                .withSense(sense))
                        .objective())
                .isCloseTo(worst, near(worst));
    }

    @ParameterizedTest
    @MethodSource("structures")
    void aStructureGivesWhatItsListedSolutionsGive(String type, int seed) {
        Random random = random(seed);
        SmallStructure small = SmallStructure.of(type, 3 + random.nextInt(type.equals("ranking") ? 2 : 3), random);
        PersistencyProblem problem = anyModel(small, seed, random);
        double listed = checked(
                        with(problem, SmallStructure.points(small.solutions()).structure(), problem.items()))
                .objective();

        assertThat(checked(problem).objective()).isCloseTo(listed, near(listed));
    }

    @ParameterizedTest
    @MethodSource("structures")
    void aPersistencyLiesBetweenTheBoundsSlopesInItsMean(String type, int seed) {
        Random random = random(seed);
        PersistencyProblem problem =
                anyModel(SmallStructure.of(type, 4, random), seed, random).withNonnegative(false);
        PersistencyBound bound = checked(problem);
        int item = random.nextInt(4);
        double above = (checked(shifted(problem, item, 0.01)).objective() - bound.objective()) / 0.01;
        double below =
                (bound.objective() - checked(shifted(problem, item, -0.01)).objective()) / 0.01;

        assertThat(bound.persistency().get(item))
                .isBetween(Math.min(above, below) - 1e-3, Math.max(above, below) + 1e-3);
    }

    @ParameterizedTest
    @MethodSource("structures")
    void adjustmentsShiftTheValuesAndATargetCostsTheBudgetThatReachesIt(String type, int seed) {
        Random random = random(seed);
        PersistencyProblem plain =
                anyModel(SmallStructure.of(type, 4, random), seed, random).withNonnegative(false);
        List<UncertainItem> items = plain.items().stream()
                .map(item -> item.withAdjustment(new Adjustment(random.nextDouble(0.1, 2), random.nextDouble(0.5, 3))))
                .toList();
        PersistencyProblem problem = with(plain, plain.structure(), items);
        int sign = plain.sense() == Sense.MAX ? 1 : -1;
        PersistencyBound within = checked(problem.withBudget(1.0));
        PersistencyProblem best = plain;
        PersistencyProblem evenly = plain;
        for (int j = 0; j < 4; j++) {
            best = shifted(best, j, -sign * within.adjustments().get(j));
            evenly = shifted(
                    evenly,
                    j,
                    -sign
                            * Math.min(
                                    items.get(j).adjustment().max(),
                                    0.25 / items.get(j).adjustment().cost()));
        }
        double target = (within.objective() + checked(plain).objective()) / 2;
        double spending = checked(problem.withTarget(target)).objective();

        assertThat(checked(best).objective()).isCloseTo(within.objective(), near(within.objective()));
        assertThat(sign * checked(evenly).objective()).isGreaterThan(sign * within.objective() - 1e-5);
        assertThat(spending).isLessThan(0.5 + 1e-5);
        assertThat(checked(problem.withBudget(spending)).objective()).isCloseTo(target, near(target));
        assertThat(sign * checked(problem).objective()).isLessThan(sign * within.objective() + 1 + 1e-5);
        assertThat(new BoundSolver()
                        .solve(problem.withTarget(-sign * 1000.0), Deadline.none())
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"false,MAX", "false,MIN", "true,MAX", "true,MIN"})
    void momentsGiveTheWorstDistributionOnAFineGrid(boolean nonnegative, Sense sense) {
        SmallStructure small =
                SmallStructure.points(List.of(new double[] {0, 1}, new double[] {2, 0}, new double[] {1, 0.7}));
        List<Double> grid = IntStream.rangeClosed(nonnegative ? 0 : -14, 28)
                .mapToObj(k -> k / 2.0)
                .toList();
        WorstMixture joint = new WorstMixture(WorstMixture.product(List.of(grid, grid)));
        joint.expect(c -> c[0], 1);
        joint.expect(c -> c[1], 3);
        joint.expectAtMost(c -> c[0] * c[0], 1 + 4);
        joint.expectAtMost(c -> c[1] * c[1], 9 + 9);
        int sign = sense == Sense.MAX ? 1 : -1;
        double onGrid = joint.most(c -> small.best(c, sign));
        PersistencyProblem problem = PersistencyProblem.of(
                small.structure(), List.of(UncertainItem.of(1, 2), UncertainItem.of(3, 3)), ValueModel.VARIANCES);

        assertThat(sign
                        * checked(problem.withSense(sense).withNonnegative(nonnegative))
                                .objective())
                .isBetween(onGrid - 1e-6, onGrid + 0.02);
    }

    @Test
    void choicesMatchTheirClosedForms() {
        Structure one = new Structure.Choice(1);
        List<UncertainItem> two = List.of(UncertainItem.of(5, 2), UncertainItem.of(4, 3));
        List<UncertainItem> means = Stream.of(1.0, 2.0, 4.0)
                .map(mean -> UncertainItem.BLANK.withMoments(mean, null))
                .toList();

        assertThat(checked(PersistencyProblem.of(
                                one, Collections.nCopies(2000, UncertainItem.of(7, 2)), ValueModel.VARIANCES))
                        .objective())
                .isCloseTo(7 + 2 * Math.sqrt(1999), within(1e-4));
        assertThat(checked(PersistencyProblem.of(one, two, ValueModel.COVARIANCE)
                                .withCorrelations(List.of(new Correlation(0, 1, 0.5))))
                        .objective())
                .isCloseTo((9 + Math.sqrt(1 + 4 + 9 - 6)) / 2, within(1e-6));
        // The least of independent exponentials has the sum of their rates.
        assertThat(checked(PersistencyProblem.of(one, means, ValueModel.LOG_CONCAVE)
                                .withSense(Sense.MIN))
                        .objective())
                .isCloseTo(1 / 1.75, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5})
    void namedDistributionsGiveWhatTheirQuantilesGive(int count) {
        List<UncertainItem> named = List.of(
                UncertainItem.of(5, 2).withDistribution(Distribution.NORMAL),
                UncertainItem.of(6, 1).withDistribution(Distribution.UNIFORM),
                UncertainItem.of(4, 3).withDistribution(Distribution.EXPONENTIAL),
                UncertainItem.of(5.5, 0).withDistribution(Distribution.NORMAL),
                UncertainItem.of(5.5, 0).withDistribution(Distribution.UNIFORM));
        List<UncertainItem> sampled = named.stream()
                .map(item -> item.withSamples(
                        IntStream.range(0, 400)
                                .mapToObj(k -> item.mean() + item.sd() * quantile(item.distribution(), (k + 0.5) / 400))
                                .toList(),
                        List.of()))
                .toList();
        Structure choice = new Structure.Choice(count);

        assertThat(checked(PersistencyProblem.of(choice, named, ValueModel.MARGINALS))
                        .objective())
                .isCloseTo(
                        checked(PersistencyProblem.of(choice, sampled, ValueModel.MARGINALS))
                                .objective(),
                        within(0.01));
    }

    private static double quantile(Distribution distribution, double level) {
        return switch (distribution) {
            case NORMAL -> Math.signum(level - 0.5) * new RiskModel.Gaussian().margin(Math.min(level, 1 - level));
            case UNIFORM -> Math.sqrt(3) * (2 * level - 1);
            case EXPONENTIAL -> -Math.log(1 - level) - 1;
        };
    }

    static IntStream seeds() {
        return IntStream.range(0, 2 * SEEDS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aProjectGetsTheBoundOfItsOwnMethod(int seed) {
        Random random = random(seed);
        List<Link> arcs = random.ints(25, 0, 8)
                .mapToObj(from -> new Link("" + from, "" + random.nextInt(from + 1, Math.min(9, from + 4))))
                .toList();
        List<UncertainItem> items = items(25, random);
        List<Correlation> correlations = correlations(25, 0.7, random);
        Project project = new Project(
                IntStream.range(0, 25)
                        .mapToObj(j -> new Project.Activity(
                                arcs.get(j).from(),
                                arcs.get(j).to(),
                                items.get(j).mean(),
                                items.get(j).sd()))
                        .toList(),
                Project.Known.INCOMING,
                correlations);
        List<UncertainItem> grouped = IntStream.range(0, 25)
                .mapToObj(j -> items.get(j).withGroup(arcs.get(j).to()))
                .toList();
        double own = new BoundSolver().solve(project, Deadline.none()).objective();

        assertThat(checked(PersistencyProblem.of(new Structure.Route(arcs), grouped, ValueModel.GROUP)
                                .withCorrelations(correlations))
                        .objective())
                .isCloseTo(own, near(own));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRelaxedPackingBoundsTheExactOneAndMeetsItOnTwoItemsOfOneWeight(int seed) {
        Random random = random(seed);
        int n = seed % 2 == 0 ? 2 : 5;
        SmallStructure small = n > 2
                ? SmallStructure.of("packing", n, random)
                : new SmallStructure(
                        new Structure.Packing(
                                List.of(new Capacity(List.of(0, 1), List.of(1.0, 1.0), random.nextInt(3))), false),
                        List.of(new double[2]));
        PersistencyProblem plain = anyModel(small, seed % 4 < 3 ? 3 : 1, random);
        List<UncertainItem> items = plain.items().stream()
                .map(item -> item.withAdjustment(new Adjustment(random.nextDouble(0.1, 1), 2.0)))
                .toList();
        Double budget = seed % 3 == 0 ? null : 0.5;
        PersistencyProblem relaxed =
                with(plain, new Structure.Packing(((Structure.Packing) small.structure()).limits(), true), items);
        int sign = plain.sense() == Sense.MAX ? 1 : -1;
        double exact = sign
                * checked(with(plain, small.structure(), items).withBudget(budget))
                        .objective();
        PersistencyBound bound = checked(relaxed.withBudget(budget));
        double halfway = (bound.bound() + checked(relaxed.withBudget(0.0)).objective()) / 2;

        assertThat(sign * bound.objective())
                .isBetween(exact - 1e-5, n == 2 && !plain.nonnegative() ? exact + 1e-4 : Double.POSITIVE_INFINITY);
        assertThat(checked(relaxed.withBudget(
                                checked(relaxed.withTarget(halfway)).objective()))
                        .objective())
                .isCloseTo(halfway, near(halfway));
    }

    @ParameterizedTest
    @ValueSource(strings = {"choice", "cut", "project", "assignment"})
    void logConcavityBoundsSimulatedExponentialsFromBelow(String type) {
        Random random = random(type.length());
        SmallStructure small = SmallStructure.of(type, 6, random);
        List<UncertainItem> items = items(6, random);
        PersistencyProblem problem = PersistencyProblem.of(small.structure(), items, ValueModel.LOG_CONCAVE)
                .withSense(Sense.MIN);
        PersistencyBound bound = checked(problem);
        double[] slope = IntStream.range(0, 6)
                .mapToDouble(j -> items.get(j).mean() * bound.persistency().get(j))
                .toArray();
        double simulated = IntStream.range(0, 20_000)
                .mapToDouble(day -> -small.best(
                        items.stream()
                                .mapToDouble(item -> item.mean() * random.nextExponential())
                                .toArray(),
                        -1))
                .average()
                .orElseThrow();

        assertThat(bound.objective() * (bound.message() == null ? 1 : 0.5)).isLessThanOrEqualTo(1.02 * simulated);
        // At the least of a convex function, no solution is cheaper under its slope.
        assertThat(-small.best(slope, -1)).isCloseTo(bound.objective(), within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("structures")
    void theCheckRefusesAWrongBoundOrPersistency(String type, int seed) {
        Random random = random(seed);
        PersistencyProblem problem = anyModel(SmallStructure.of(type, 4, random), seed, random);
        Finding good = checked(problem).finding;
        List<Double> moved = good.persistency().stream().map(p -> p + 0.01).toList();

        for (double error : List.of(-0.01, 0.01)) {
            assertThat(fault(problem, good, good.bound() + error, good.persistency()))
                    .hasValueSatisfying(fault -> assertThat(fault).contains("comes to"));
        }
        assertThat(fault(problem, good, good.bound(), moved)).isPresent();
    }

    @Test
    void theCheckRefusesAdjustmentsThatAreNotTheBest() {
        List<UncertainItem> items = Stream.of(9, 1)
                .map(mean -> UncertainItem.of(mean, 1).withAdjustment(new Adjustment(1, 2.0)))
                .toList();
        PersistencyProblem problem = PersistencyProblem.of(new Structure.Choice(1), items, ValueModel.VARIANCES);
        PersistencyBound thrifty = checked(problem.withBudget(1.0));

        assertThat(BoundCheck.fault(problem.withBudget(2.0), thrifty).orElseThrow())
                .contains("called optimal");
        assertThat(BoundCheck.fault(problem.withBudget(0.5), thrifty).orElseThrow())
                .contains("over the budget");
    }

    private static Optional<String> fault(
            PersistencyProblem problem, Finding good, double bound, List<Double> persistency) {
        Finding altered =
                new Finding(Status.OPTIMAL, null, bound, 0, bound, persistency, good.adjustments(), good.witness());
        return BoundCheck.fault(problem, new PersistencyBound(altered, new SolveStats(0, 0, false)));
    }
}
