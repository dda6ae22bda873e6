package dev.headroom.model.bounds.ascent;

import dev.headroom.model.bounds.choices.Choices;
import dev.headroom.model.bounds.choices.Group;
import dev.headroom.model.bounds.choices.Interior;
import dev.headroom.model.linear.SmallMatrices;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One group's part of the ascent. Its outcomes are the items that can be chosen and, if it can be passed over, "none".
 * Their chances sum to 1, so the likeliest one is eliminated from the Newton system, which keeps that well scaled.
 */
final class Block {
    private static final int NONE = -1;
    /** Keeps the Newton system definite where nothing varies. */
    private static final double LEAST_CURVATURE = 1e-7;

    /** The equations that its items are in. */
    final int[] rows;

    final double[] chance;

    private final int[] items;
    private final int size;
    private final double[] mean;
    /** By position in {@link #rows}, then by outcome. */
    private final double[][] coefficient;

    private final Spread spread;
    /** The multipliers of {@code chance >= 0}. */
    private final double[] pressure;

    private final double[] step;
    private double[] factor = {};
    private int likeliest;
    private double value;

    /** Means and spreads are divided by {@code unit}. */
    Block(Choices choices, Group group, double[] means, double unit, Interior interior, double chanceOfNone) {
        int[] kept = IntStream.rangeClosed(0, group.items().length)
                .filter(k -> k < group.items().length ? interior.chanceOf(group.items()[k]) > 0 : chanceOfNone > 0)
                .toArray();
        size = kept.length;
        items = Arrays.stream(kept)
                .map(k -> k < group.items().length ? group.items()[k] : NONE)
                .toArray();
        chance = Arrays.stream(items)
                .mapToDouble(j -> j == NONE ? chanceOfNone : interior.chanceOf(j))
                .toArray();
        mean = Arrays.stream(items)
                .mapToDouble(j -> j == NONE ? 0 : means[j] / unit)
                .toArray();
        int rank = group.factor()[0].length;
        double[][] factorRows = new double[size][];
        Arrays.setAll(
                factorRows,
                k -> items[k] == NONE
                        ? new double[rank]
                        : Arrays.stream(group.factor()[kept[k]])
                                .map(x -> x / unit)
                                .toArray());
        spread = new Spread(factorRows, rank);
        rows = Arrays.stream(items)
                .filter(j -> j != NONE)
                .flatMap(j -> choices.terms(j).stream().mapToInt(Choices.Term::row))
                .distinct()
                .sorted()
                .toArray();
        coefficient = new double[rows.length][size];
        for (int k = 0; k < size && items[k] != NONE; k++) {
            for (Choices.Term term : choices.terms(items[k])) {
                coefficient[Arrays.binarySearch(rows, term.row())][k] = term.coefficient();
            }
        }
        pressure = new double[size];
        step = new double[size];
    }

    void start(double barrier) {
        Arrays.setAll(pressure, k -> barrier / chance[k]);
        value = valueAt(chance);
    }

    double value() {
        return value;
    }

    /** Sets its items' weights in a plane that lies above its value everywhere, and returns the plane's constant. */
    double tangent(double[] weight) {
        double base = items[size - 1] == NONE ? spread.slope(size - 1) : 0;
        for (int k = 0; k < size && items[k] != NONE; k++) {
            weight[items[k]] = mean[k] + spread.slope(k) - base;
        }
        return spread.intercept() + base;
    }

    void report(double[] persistency) {
        for (int k = 0; k < size && items[k] != NONE; k++) {
            persistency[items[k]] = chance[k];
        }
    }

    /** Factors its curvature, and returns how each row's left side answers to each row's multiplier. */
    double[][] linearise() {
        likeliest = 0;
        double[][] curvature = spread.curvature(size);
        for (int k = 0; k < size; k++) {
            curvature[k][k] += pressure[k] / chance[k] + LEAST_CURVATURE;
            likeliest = chance[k] > chance[likeliest] ? k : likeliest;
        }
        double[] pivot = curvature[likeliest];
        factor = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i && i != likeliest; j++) {
                factor[i * size + j] = j == likeliest ? 0 : curvature[i][j] - pivot[i] - pivot[j] + pivot[likeliest];
            }
        }
        factor[likeliest * size + likeliest] = 1;
        SmallMatrices.cholesky(factor, size, 1e-15);
        double[][] half = Arrays.stream(coefficient).map(this::forward).toArray(double[][]::new);
        double[][] response = new double[rows.length][];
        Arrays.setAll(
                response,
                r -> IntStream.rangeClosed(0, r)
                        .mapToDouble(s -> Vectors.dot(half[r], half[s]))
                        .toArray());
        return response;
    }

    /** Sets its step to Newton's at these multipliers, and returns what the step would gain to first order. */
    double aim(double barrier, double[] multipliers) {
        double[] gradient = new double[size];
        Arrays.setAll(gradient, k -> mean[k] - price(k, multipliers) + spread.slope(k) + barrier / chance[k]);
        double[] half = forward(gradient);
        Arrays.fill(step, 0);
        return push(half);
    }

    /** Changes its step as a small change of the multipliers would. */
    void correct(double[] change) {
        double[] gradient = new double[size];
        Arrays.setAll(gradient, k -> -price(k, change));
        push(forward(gradient));
    }

    /** Adds its part of each equation's left side, after a step of this length. */
    void addLeftSides(double length, double[] leftSides) {
        for (int r = 0; r < rows.length; r++) {
            leftSides[rows[r]] += Vectors.dot(coefficient[r], chance) + length * Vectors.dot(coefficient[r], step);
        }
    }

    /** The length at which some chance would reach 0. */
    double longestStep() {
        return IntStream.range(0, size)
                .filter(k -> step[k] < 0)
                .mapToDouble(k -> -chance[k] / step[k])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** How much the Lagrangian with its barrier would rise. {@link #accept} must follow the last trial. */
    double trial(double length, double barrier, double[] multipliers) {
        double[] moved = new double[size];
        double rise = 0;
        for (int k = 0; k < size; k++) {
            moved[k] = chance[k] + length * step[k];
            rise += barrier * Math.log1p(length * step[k] / chance[k]) - length * step[k] * price(k, multipliers);
        }
        return rise + valueAt(moved) - value;
    }

    void accept(double length, double barrier) {
        for (int k = 0; k < size; k++) {
            double aimed = (barrier - pressure[k] * step[k]) / chance[k];
            chance[k] += length * step[k];
            double central = barrier / chance[k];
            pressure[k] = Math.max(central / 100, Math.min(100 * central, Math.max(aimed, pressure[k] / 100)));
        }
        value = valueAt(chance);
    }

    private double valueAt(double[] p) {
        return Vectors.dot(mean, p) + spread.moveTo(p);
    }

    private double price(int k, double[] multipliers) {
        double price = 0;
        for (int r = 0; r < rows.length; r++) {
            price += coefficient[r][k] * multipliers[rows[r]];
        }
        return price;
    }

    private double[] forward(double[] vector) {
        double[] half = new double[size];
        Arrays.setAll(half, i -> vector[i] - vector[likeliest]);
        SmallMatrices.solveLower(factor, size, half);
        return half;
    }

    /** Finishes the solve that {@link #forward} began, adds it to the step, and returns its squared length. */
    private double push(double[] half) {
        double squares = Vectors.dot(half, half);
        for (int i = size - 1; i >= 0; i--) {
            if (i != likeliest) {
                double move = half[i] / factor[i * size + i];
                for (int j = 0; j < i; j++) {
                    half[j] -= factor[i * size + j] * move;
                }
                step[i] += move;
                step[likeliest] -= move;
            }
        }
        return squares;
    }
}
