package dev.headroom.model.conic;

import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The point nearest to a given one inside half-spaces that arrive one at a time: Goldfarb and Idnani's dual method. It
 * keeps the Cholesky factor of the binding normals' Gram matrix, so taking or dropping a row costs two passes over it.
 *
 * @param <T> the caller's label for a row
 */
public final class ActiveSet<T> {
    private static final double DEPENDENT = 1e-14;

    /** The half-space {@code normal'v + offset >= 0}. */
    public static final class Row<T> {
        public final T label;
        private final double[] normal;
        private final double offset;
        private double multiplier;

        public Row(T label, double[] normal, double offset) {
            this.label = label;
            this.normal = normal;
            this.offset = offset;
        }

        public double multiplier() {
            return multiplier;
        }
    }

    private final double[] origin;
    private final double[] point;
    private final List<Row<T>> binding = new ArrayList<>();
    private final double[][] factor;
    private final double[] products;
    private final double[] reduced;
    private final double[] direction;
    private final double[] cosine;
    private final double[] sine;

    /** Starts from the rows that are expected to bind, and keeps those whose multipliers come out positive. */
    public ActiveSet(double[] origin, List<Row<T>> expected) {
        int size = origin.length + 1;
        this.origin = origin;
        point = new double[origin.length];
        factor = new double[size][];
        products = new double[size];
        reduced = new double[size];
        direction = new double[size];
        cosine = new double[size];
        sine = new double[size];
        for (Row<T> row : expected) {
            multiplyBinding(row);
            double pivot = reduce(row);
            if (pivot > 0) {
                append(row, pivot);
            }
        }
        for (int i = 0; i < binding.size(); i++) {
            products[i] = -Vectors.dot(binding.get(i).normal, origin) - binding.get(i).offset;
        }
        for (int worst = solveMultipliers(); worst >= 0; worst = solveMultipliers()) {
            drop(worst);
        }
        placePoint();
    }

    /** The current solution. The array is reused. */
    public double[] point() {
        return point;
    }

    public List<Row<T>> binding() {
        return binding;
    }

    public double slack(Row<T> row) {
        return Vectors.dot(row.normal, point) + row.offset;
    }

    /** Moves the point to meet a row that it breaks, dropping rows that stop binding. False when no point can. */
    public boolean enforce(Row<T> row) {
        double slack = slack(row);
        multiplyBinding(row);
        while (true) {
            double pivot = reduce(row);
            backSubstitute();
            double step = pivot > 0 ? -slack / pivot : Double.POSITIVE_INFINITY;
            int blocking = -1;
            for (int i = 0; i < binding.size(); i++) {
                if (direction[i] > 0 && binding.get(i).multiplier < step * direction[i]) {
                    step = binding.get(i).multiplier / direction[i];
                    blocking = i;
                }
            }
            if (!Double.isFinite(step)) {
                return false;
            }
            for (int i = 0; i < binding.size(); i++) {
                binding.get(i).multiplier -= step * direction[i];
            }
            row.multiplier += step;
            slack += step * pivot;
            if (blocking < 0) {
                append(row, pivot);
                placePoint();
                return true;
            }
            drop(blocking);
        }
    }

    /** Makes every row bind, and returns the place of the most negative multiplier, or -1. */
    private int solveMultipliers() {
        forwardSubstitute();
        backSubstitute();
        int worst = -1;
        for (int i = 0; i < binding.size(); i++) {
            binding.get(i).multiplier = direction[i];
            if (direction[i] < (worst < 0 ? 0 : direction[worst])) {
                worst = i;
            }
        }
        return worst;
    }

    private void multiplyBinding(Row<T> row) {
        for (int i = 0; i < binding.size(); i++) {
            products[i] = Vectors.dot(binding.get(i).normal, row.normal);
        }
    }

    /** Returns the squared distance of the row's normal from the span of the binding ones; 0 when it lies in it. */
    private double reduce(Row<T> row) {
        forwardSubstitute();
        double length = Vectors.dot(row.normal, row.normal);
        double pivot = length - Vectors.dot(reduced, reduced, 0, binding.size());
        return pivot > DEPENDENT * length && binding.size() < origin.length ? pivot : 0;
    }

    private void forwardSubstitute() {
        for (int i = 0; i < binding.size(); i++) {
            reduced[i] = (products[i] - Vectors.dot(factor[i], reduced, 0, i)) / factor[i][i];
        }
    }

    private void backSubstitute() {
        System.arraycopy(reduced, 0, direction, 0, binding.size());
        for (int i = binding.size() - 1; i >= 0; i--) {
            direction[i] /= factor[i][i];
            Vectors.add(direction, -direction[i], factor[i], 0, i);
        }
    }

    private void append(Row<T> row, double pivot) {
        int last = binding.size();
        factor[last] = Arrays.copyOf(reduced, last + 1);
        factor[last][last] = Math.sqrt(pivot);
        binding.add(row);
    }

    /** Takes a row out of the factor, and restores its triangle by plane rotations. */
    private void drop(int place) {
        binding.remove(place);
        for (int i = place; i < binding.size(); i++) {
            double[] row = factor[i + 1];
            factor[i] = row;
            products[i] = products[i + 1];
            double left = row[place];
            for (int j = place; j < i; j++) {
                double right = row[j + 1];
                row[j] = cosine[j] * left + sine[j] * right;
                left = cosine[j] * right - sine[j] * left;
            }
            row[i] = Math.sqrt(left * left + row[i + 1] * row[i + 1]);
            cosine[i] = left / row[i];
            sine[i] = row[i + 1] / row[i];
        }
    }

    private void placePoint() {
        System.arraycopy(origin, 0, point, 0, point.length);
        for (Row<T> row : binding) {
            Vectors.add(point, row.multiplier, row.normal);
        }
    }
}
