package dev.headroom.model.conic.program;

import java.util.Arrays;

/** A constant plus multiples of variables. The {@code plus} methods change it in place; a variable may repeat. */
public final class Affine {
    int[] variables = new int[4];
    double[] coefficients = new double[4];
    public int size;
    public double constant;

    private Affine() {}

    public static Affine constant(double value) {
        return new Affine().plus(value);
    }

    public static Affine of(int variable) {
        return of(1, variable);
    }

    public static Affine of(double coefficient, int variable) {
        return new Affine().plus(coefficient, variable);
    }

    public Affine plus(double value) {
        constant += value;
        return this;
    }

    public Affine plus(double coefficient, int variable) {
        if (coefficient != 0) {
            reserve(1);
            variables[size] = variable;
            coefficients[size++] = coefficient;
        }
        return this;
    }

    public Affine plus(double multiple, Affine other) {
        if (multiple != 0) {
            int count = other.size;
            reserve(count);
            System.arraycopy(other.variables, 0, variables, size, count);
            for (int k = 0; k < count; k++) {
                coefficients[size + k] = multiple * other.coefficients[k];
            }
            size += count;
            constant += multiple * other.constant;
        }
        return this;
    }

    /** A new expression; this one is unchanged. */
    public Affine times(double multiple) {
        return new Affine().plus(multiple, this);
    }

    /** A new expression; this one is unchanged. */
    public Affine negated() {
        return times(-1);
    }

    /** Makes this 0, so that one expression can serve a long loop. */
    public void clear() {
        size = 0;
        constant = 0;
    }

    /** The number of terms with a variable. */
    public int size() {
        return size;
    }

    public double at(double[] x) {
        double sum = constant;
        for (int k = 0; k < size; k++) {
            sum += coefficients[k] * x[variables[k]];
        }
        return sum;
    }

    private void reserve(int more) {
        if (size + more > variables.length) {
            int capacity = Math.max(size + more + 8, 2 * size);
            variables = Arrays.copyOf(variables, capacity);
            coefficients = Arrays.copyOf(coefficients, capacity);
        }
    }
}
