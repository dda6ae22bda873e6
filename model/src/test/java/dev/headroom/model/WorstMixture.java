package dev.headroom.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The most that a mixture of listed outcomes can be expected to give, as a linear program for ojAlgo. */
public final class WorstMixture {
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final List<double[]> outcomes;
    private final List<Variable> chances = new ArrayList<>();

    public WorstMixture(List<double[]> outcomes) {
        this.outcomes = outcomes;
        outcomes.forEach(outcome -> chances.add(model.addVariable().lower(0)));
        expect(outcome -> 1, 1);
    }

    /** Every way to take one entry from each list. */
    public static List<double[]> product(List<List<Double>> values) {
        List<double[]> all = List.of(new double[0]);
        for (List<Double> next : values) {
            all = all.stream()
                    .flatMap(before -> next.stream()
                            .map(value -> DoubleStream.concat(Arrays.stream(before), DoubleStream.of(value))
                                    .toArray()))
                    .toList();
        }
        return all;
    }

    public void expect(ToDoubleFunction<double[]> figure, double value) {
        expectation(figure).level(value);
    }

    public void expectAtMost(ToDoubleFunction<double[]> figure, double value) {
        expectation(figure).upper(value);
    }

    public double most(ToDoubleFunction<double[]> figure) {
        expectation(figure).weight(1);
        return solved();
    }

    /** The most that the mean over the worst {@code 1 - level} of outcomes can be. */
    public double mostInTail(ToDoubleFunction<double[]> figure, double level) {
        Expression total = model.addExpression().level(1);
        for (int k = 0; k < outcomes.size(); k++) {
            Variable inTail = model.addVariable().lower(0).weight(figure.applyAsDouble(outcomes.get(k)));
            total.set(inTail, 1);
            model.addExpression().upper(0).set(inTail, 1 - level).set(chances.get(k), -1);
        }
        return solved();
    }

    private double solved() {
        Optimisation.Result result = model.maximise();
        assertThat(result.getState().isOptimal()).isTrue();
        return result.getValue();
    }

    private Expression expectation(ToDoubleFunction<double[]> figure) {
        Expression sum = model.addExpression();
        for (int k = 0; k < outcomes.size(); k++) {
            sum.set(chances.get(k), figure.applyAsDouble(outcomes.get(k)));
        }
        return sum;
    }
}
