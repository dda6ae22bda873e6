package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.grid.Dispatch.BindingLine;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Plays errors against a plan, and counts how often each limit breaks. */
class ChanceConstraintTest {
    private static final int DRAWS = 4000;

    /** Three standard errors of a frequency of 5%. */
    private static final double NOISE = 3 * Math.sqrt(0.05 * 0.95 / DRAWS);

    @Test
    void aGaussianPlanBreaksItsBindingLimitsAsOftenAsItsRiskAndNoneMoreOften() {
        Map<String, Double> broken = simulate(Grids.reference("39-gaussian"), Random::nextGaussian);
        assertThat(broken.values()).allMatch(frequency -> frequency < 0.05 + NOISE);
        assertThat(broken.get("the rating of line 2-3")).isCloseTo(0.05, within(NOISE));
    }

    @Test
    void aMomentsPlanHoldsUnderSkewedAndHeavyTailedErrors() {
        DispatchProblem problem = Grids.reference("9-congested");
        List<ToDoubleFunction<Random>> shapes = List.of(
                random -> random.nextExponential() - 1,
                random -> random.nextDouble() < 0.04 ? -Math.sqrt(24) : 1 / Math.sqrt(24));
        for (ToDoubleFunction<Random> shape : shapes) {
            assertThat(simulate(problem, shape).values()).isNotEmpty().allMatch(often -> often < 0.05 + NOISE);
        }
    }

    @Test
    void aUnimodalPlanHoldsUnderASpikeWithAUniformTail() {
        // This shape is the worst one: all but a part p of the mass at one point, and p spread evenly beside it.
        double p = 0.15;
        double sd = Math.sqrt(p / 3 - p * p / 4);
        Map<String, Double> broken = simulate(
                Grids.windyTriangle(0, 5, new RiskModel.Unimodal()),
                random -> ((random.nextDouble() < p ? random.nextDouble() : 0) - p / 2) / -sd);
        assertThat(broken.values()).allMatch(often -> often < 0.05 + NOISE).anyMatch(often -> often > 0.05 - NOISE);
    }

    /**
     * The worst distribution for one limit has two points: with chance p it lies sqrt((1-p)/p) standard deviations out.
     * So it breaks a binding limit for any p just under the risk, and for no p above it.
     */
    @Test
    void theTwoPointWorstCaseBreaksABindingLineOnlyWhileItsChanceIsWithinTheRisk() {
        DispatchProblem problem = Grids.windyTriangle(1, 5, Grids.MOMENTS);
        Dispatch dispatch = Grids.solve(problem);
        assertThat(dispatch.lines()).extracting(BindingLine::index).containsExactly(3);
        for (double chance : new double[] {0.049, 0.051}) {
            double far = 1 - 5 * Math.sqrt((1 - chance) / chance);
            double near = 1 + 5 * Math.sqrt(chance / (1 - chance));
            assertThat(broken(problem, dispatch, new double[] {near})).isEmpty();
            assertThat(broken(problem, dispatch, new double[] {far}).stream()
                            .anyMatch(b -> b.kind() == Breach.Kind.LINE))
                    .isEqualTo(chance < 0.05);
        }
    }

    @Test
    void aScenarioPlanHoldsInEverySampleAndIsTightInOne() {
        DispatchProblem moments = Grids.reference("39-gaussian");
        Random random = new Random(5);
        double[][] samples = new double[200][];
        for (int row = 0; row < samples.length; row++) {
            samples[row] = draw(moments, random, Random::nextGaussian);
        }
        DispatchProblem problem =
                moments.withErrors(ForecastErrors.samples(moments.errors().points(), samples));
        Dispatch dispatch = Grids.solve(problem);
        assertThat(DispatchCheck.fault(problem, dispatch)).isEmpty();
        DispatchProblem tighter = problem.withLineLimits(List.of(new LineLimit(2, 3, 349.99)));
        assertThat(DispatchCheck.fault(tighter, dispatch)).get().asString().contains("line 2-3");
    }

    private static Map<String, Double> simulate(DispatchProblem problem, ToDoubleFunction<Random> shape) {
        Dispatch dispatch = Grids.solve(problem);
        Random random = new Random(11);
        Map<String, Double> frequencies = new HashMap<>();
        for (int i = 0; i < DRAWS; i++) {
            broken(problem, dispatch, draw(problem, random, shape))
                    .forEach(breach -> frequencies.merge(breach.limit(), 1.0 / DRAWS, Double::sum));
        }
        return frequencies;
    }

    private static List<Breach> broken(DispatchProblem problem, Dispatch dispatch, double[] error) {
        ForecastErrors outcome = ForecastErrors.samples(problem.errors().points(), new double[][] {error});
        return DispatchCheck.breaches(problem.withErrors(outcome), dispatch);
    }

    /** Errors with the problem's moments, from independent draws of a shape with mean 0 and variance 1. */
    private static double[] draw(DispatchProblem problem, Random random, ToDoubleFunction<Random> shape) {
        KnownErrors.Moments moments = (KnownErrors.Moments) problem.errors().known();
        double[] error = moments.mean().clone();
        for (int k = 0; k < moments.factor()[0].length; k++) {
            double z = shape.applyAsDouble(random);
            for (int point = 0; point < error.length; point++) {
                error[point] += moments.factor()[point][k] * z;
            }
        }
        return error;
    }
}
