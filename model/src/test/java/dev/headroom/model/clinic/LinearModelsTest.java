package dev.headroom.model.clinic;

import static dev.headroom.model.clinic.Checked.near;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Each model against ojAlgo's simplex method on a program that lists every day and every path. */
class LinearModelsTest {

    @Property(tries = 30, seed = "1")
    void scenariosEqualsListingAllPaths(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int n, @ForAll boolean onlyIfPresent) {
        Random random = new Random(seed);
        AppointmentProblem problem = priced(random, RandomProblems.ordinary(random, n, new Scenarios()), onlyIfPresent);
        Listing listing = new Listing(problem);
        for (int k = 0; k < problem.scenarios().count(); k++) {
            Variable cost = listing.variable(1.0 / problem.scenarios().count());
            listing.atLeastCost(problem.scenarios().row(k), 1).forEach(row -> row.set(cost, 1));
        }

        listing.assertSameOptimum();
    }

    @Property(tries = 40, seed = "2")
    void rangeEqualsListingAllOutcomes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int n,
            @ForAll @IntRange(min = 1, max = 3) int run,
            @ForAll boolean onlyIfPresent,
            @ForAll boolean cvar) {
        Random random = new Random(seed);
        double level = cvar ? 0.8 : 0;
        AppointmentProblem problem =
                priced(random, RandomProblems.ordinary(random, n, new Range(run, level)), onlyIfPresent);
        Listing listing = new Listing(problem);
        Variable threshold = listing.variable(1);
        Variable top = listing.variable(1 / (1 - level));
        List<Variable> durationPrices = new ArrayList<>();
        List<Variable> showPrices = new ArrayList<>();
        for (Appointment a : problem.appointments()) {
            durationPrices.add(listing.variable(a.mean() / (1 - level)));
            showPrices.add(listing.variable(a.showProbability() / (1 - level)));
        }
        for (int shows = 0; shows < 1 << n; shows++) {
            if (Integer.toBinaryString(shows | 1 << n).contains("0".repeat(run + 1))) {
                continue;
            }
            for (int longs = 0; longs < 1 << n; longs++) {
                double[] duration = new double[n];
                double[] work = new double[n];
                for (int i = 0; i < n; i++) {
                    Appointment a = problem.appointments().get(i);
                    duration[i] = (longs >> i & 1) == 1 ? a.max() : a.min();
                    work[i] = (shows >> i & 1) * duration[i];
                }
                List<Expression> rows = new ArrayList<>(listing.atLeastCost(work, 1));
                rows.forEach(row -> row.set(threshold, 1));
                rows.add(listing.atLeastCost(work, 0).get(0));
                for (Expression row : rows) {
                    row.set(top, 1);
                    for (int i = 0; i < n; i++) {
                        row.set(durationPrices.get(i), duration[i]).set(showPrices.get(i), shows >> i & 1);
                    }
                }
            }
        }

        listing.assertSameOptimum();
    }

    @Property(tries = 3, seed = "3")
    void aLargeRangeModelIsProvedColdAndWarmAndLiesBetweenTighterAndLooserLimits(@ForAll long seed) {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(seed), 38, new Range(6, 0));
        problem = problem.withAppointments(problem.appointments().stream()
                .map(a -> a.withShowProbability(0.7).withRange(a.mean() / 2, 2 * a.mean()))
                .toList());
        AppointmentProblem next = RandomProblems.moved(new Random(seed), problem, 0.005);
        AppointmentSolver solver = new AppointmentSolver();

        Schedule cold = Checked.solve(solver, problem);
        Schedule warm = Checked.solve(solver, next);

        assertThat(warm.solve().warm()).isTrue();
        assertThat(warm.objective()).isCloseTo(Checked.solve(next).objective(), near(cold.objective()));
        double noLimit = Checked.solve(problem.withModel(new Range(null, 0))).objective();
        double tightLimit = Checked.solve(problem.withModel(new Range(1, 0))).objective();
        assertThat(cold.objective()).isBetween(tightLimit * (1 - 1e-6), noLimit * (1 + 1e-6));
    }

    @Property(tries = 30, seed = "4")
    void marginalsEqualsTheWorstOfAllCouplings(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n) {
        Random random = new Random(seed);
        AppointmentProblem problem = priced(random, RandomProblems.ordinary(random, n, new Marginals()), false);
        Listing listing = new Listing(problem);
        // By duality, the worst coupling costs the least sum of prices on each value that covers every day's cost.
        List<List<Variable>> prices = new ArrayList<>();
        int days = 1;
        for (Appointment a : problem.appointments()) {
            List<Variable> own = new ArrayList<>(List.of(listing.variable(1 - a.showProbability())));
            a.samples()
                    .forEach(sample -> own.add(
                            listing.variable(a.showProbability() / a.samples().size())));
            prices.add(own);
            days *= own.size();
        }
        for (int day = 0; day < days; day++) {
            double[] work = new double[n];
            List<Variable> paid = new ArrayList<>();
            int rest = day;
            for (int i = 0; i < n; i++) {
                int value = rest % prices.get(i).size();
                rest /= prices.get(i).size();
                work[i] =
                        value == 0 ? 0 : problem.appointments().get(i).samples().get(value - 1);
                paid.add(prices.get(i).get(value));
            }
            listing.atLeastCost(work, 1).forEach(row -> paid.forEach(price -> row.set(price, 1)));
        }

        listing.assertSameOptimum();
    }

    private static AppointmentProblem priced(Random random, AppointmentProblem problem, boolean onlyIfPresent) {
        Costs costs = new Costs(1, problem.costs().idle(), problem.costs().overtime(), onlyIfPresent);
        return (random.nextBoolean() ? problem : RandomProblems.withOwnWaitingCosts(random, problem)).withCosts(costs);
    }

    private static final class Listing {
        final ExpressionsBasedModel model = new ExpressionsBasedModel();
        final AppointmentProblem problem;
        final Variable[] slots;

        Listing(AppointmentProblem problem) {
            this.problem = problem;
            slots = new Variable[problem.appointments().size()];
            Arrays.setAll(slots, i -> model.addVariable().lower(0));
            Expression total = model.addExpression().level(problem.horizon());
            Arrays.stream(slots).forEach(slot -> total.set(slot, 1));
        }

        Variable variable(double cost) {
            return model.addVariable().weight(cost).lower(-1e5).upper(1e5);
        }

        /** One row for each path: whatever the caller adds must cover {@code weight} times the day's cost on it. */
        List<Expression> atLeastCost(double[] work, double weight) {
            double[] waiting = new ScaledProblem(problem).waitingCosts;
            Arrays.setAll(waiting, i -> work[i] == 0 && problem.costs().waitingOnlyIfPresent() ? 0 : waiting[i]);
            List<Expression> rows = new ArrayList<>();
            for (int idles = 0; idles < (weight == 0 ? 1 : 1 << work.length); idles++) {
                double[] y = ListedPaths.path(problem, waiting, idles);
                Expression row = model.addExpression();
                double floor = 0;
                for (int i = 0; i < y.length; i++) {
                    row.set(slots[i], weight * y[i]);
                    floor += weight * y[i] * work[i];
                }
                rows.add(row.lower(floor));
            }
            return rows;
        }

        void assertSameOptimum() {
            Optimisation.Result listed = model.minimise();
            assertThat(listed.getState().isOptimal()).isTrue();
            assertThat(Checked.solve(problem).objective()).isCloseTo(listed.getValue(), near(listed.getValue()));
        }
    }
}
