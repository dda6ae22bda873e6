package dev.headroom.model.clinic.check;

import dev.headroom.model.check.EnvelopeCheck;
import dev.headroom.model.check.ProductsCheck;
import dev.headroom.model.clinic.AppointmentModel.Covariance;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.proof.Certificate;
import dev.headroom.model.proof.GainEnvelope;
import dev.headroom.model.proof.LiftedGain;
import dev.headroom.model.proof.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Recomputes the bounds of the covariance model, and of moments that rule out negative work. An unsound proof gives NaN. */
public final class MomentCheck {
    private final AppointmentProblem problem;
    private final Certificate proof;
    private final int n;

    // In the proof's units.
    private final double[] slots;
    private final double[] mean;
    private final double[] carried;
    private final double idle;

    public MomentCheck(AppointmentProblem problem, double[] starts, Certificate proof) {
        this.problem = problem;
        this.proof = proof;
        n = starts.length;
        slots = new double[n];
        mean = new double[n];
        carried = new double[n];
        idle = problem.costs().idle() / proof.priceUnit();
        double[] waiting = DayCosts.waitingPrices(problem);
        for (int i = 0; i < n; i++) {
            slots[i] = ((i + 1 < n ? starts[i + 1] : problem.horizon()) - starts[i]) / proof.timeUnit();
            mean[i] = QuadraticCheck.meanWork(problem, i) / proof.timeUnit();
            carried[i] = (i + 1 < n ? waiting[i + 1] : problem.costs().overtime()) / proof.priceUnit();
        }
    }

    /** From the last block back, keeps the best gain so far by the y of the earliest appointment reached. */
    public double worstCost(Moments model) {
        List<GainEnvelope> envelopes = proof.cost().envelopes();
        if (envelopes.size() != (n + model.blockSize() - 1) / model.blockSize()) {
            return Double.NaN;
        }
        double expected = 0;
        Map<Double, Double> best = Map.of(0.0, 0.0);
        for (int b = envelopes.size() - 1; b >= 0; b--) {
            int first = b * model.blockSize();
            int size = Math.min(model.blockSize(), n - first);
            EnvelopeCheck block = new EnvelopeCheck(
                    envelopes.get(b), Arrays.copyOfRange(mean, first, first + size), covariance(first, size), true);
            expected += block.expectation(model.ambiguity());
            Map<Double, Double> next = new HashMap<>();
            best.forEach((after, gain) -> {
                for (int idles = 0; idles < 1 << size; idles++) {
                    double[] y = new double[size];
                    double paid = 0;
                    for (int i = size - 1; i >= 0; i--) {
                        y[i] = (idles >> i & 1) == 1 ? -idle : (i + 1 < size ? y[i + 1] : after) + carried[first + i];
                        paid += y[i] * slots[first + i];
                    }
                    next.merge(y[0], gain + block.gain(y) - paid, Math::max);
                }
            });
            best = next;
        }
        return (expected + Collections.max(best.values())) * proof.timeUnit() * proof.priceUnit();
    }

    public double worstCost(Covariance model) {
        Products products = proof.cost().products();
        if (products == null) {
            return Double.NaN;
        }
        double[] high = IntStream.range(0, n)
                .mapToDouble(i -> Arrays.stream(carried, i, n).sum())
                .filter(most -> most + idle > Certificate.LEAST_PRICE)
                .toArray();
        int costly = high.length;
        double[] low = new double[costly];
        Arrays.fill(low, -idle);
        double[][] covariance = covariance(0, costly);
        List<double[]> sides = new ArrayList<>();
        for (int i = 0; i < costly; i++) {
            sides.add(side(costly, idle, Map.of(i, 1)));
            sides.add(side(costly, carried[i], Map.of(i, -1, i + 1, 1)));
            for (int j = 0; model.reach() != null && j < costly; j++) {
                covariance[i][j] = Math.abs(i - j) > model.reach() ? Double.NaN : covariance[i][j];
            }
        }
        LiftedGain gain = new LiftedGain(
                sides.toArray(double[][]::new),
                low,
                high,
                false,
                Arrays.copyOf(mean, costly),
                covariance,
                model.nonnegative(),
                1);
        return ProductsCheck.bound(gain, slots, products) * proof.timeUnit() * proof.priceUnit();
    }

    /** A y past the last is 0. */
    private static double[] side(int size, double constant, Map<Integer, Integer> coefficients) {
        return IntStream.range(-1, size)
                .mapToDouble(i -> i < 0 ? constant : coefficients.getOrDefault(i, 0))
                .toArray();
    }

    private double[][] covariance(int first, int size) {
        double[][] covariance = QuadraticCheck.covariance(problem, first, size);
        for (double[] row : covariance) {
            Arrays.setAll(row, j -> row[j] / (proof.timeUnit() * proof.timeUnit()));
        }
        return covariance;
    }
}
