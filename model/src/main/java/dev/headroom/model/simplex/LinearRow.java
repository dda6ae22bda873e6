package dev.headroom.model.simplex;

import java.util.ArrayList;
import java.util.List;

/** A linear function of a {@link LinearProgram}'s quantities: a few single terms, and runs that share their arrays. */
public final class LinearRow {
    record Term(int quantity, double coefficient) {}

    /** {@code scale * values[i]} multiplies quantity {@code first + i}, for each i below {@code length}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Run(int first, int length, double[] values, double scale) {}

    final List<Term> terms = new ArrayList<>(3);
    final List<Run> runs = new ArrayList<>(0);

    public LinearRow plus(double coefficient, int quantity) {
        terms.add(new Term(quantity, coefficient));
        return this;
    }

    /** The run must lie within one block, and nobody may change its values. */
    public LinearRow plus(double scale, double[] values, int first, int length) {
        runs.add(new Run(first, length, values, scale));
        return this;
    }

    double at(double[] quantities) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.coefficient * quantities[term.quantity];
        }
        for (Run run : runs) {
            double part = 0;
            for (int i = 0; i < run.length; i++) {
                part += run.values[i] * quantities[run.first + i];
            }
            sum += run.scale * part;
        }
        return sum;
    }
}
