package dev.headroom.model.conic;

import dev.headroom.model.conic.cones.ProductCone;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.linear.Vectors;
import java.util.Arrays;

/**
 * One step of Mehrotra's predictor-corrector method on the homogeneous embedding.
 *
 * <p>A direction is written as {@code t * (x, s, z, tau)} plus a part that leaves tau alone. With residuals cut by the
 * share {@code eta} and a scaled complementarity target {@code d}, that part solves
 *
 * <pre>
 * P dx - M' dz = -(eta + t) rx      M dx - ds = -(eta + t) rz      W^-T ds + W dz = d - 2 t lambda
 * </pre>
 *
 * so every right-hand side shrinks with the residuals, and the equation for t has no cancellation.
 */
final class NewtonStep {
    private static final double TO_BOUNDARY = 0.99;
    /** Keeps a jump from sliding along a face on which every point is optimal. */
    private static final double JUMP_PROXIMITY = 1e-5;

    private static final int MOST_REFINEMENTS = 4;

    /**
     * A large semidefinite cone makes the factor dear, and jams a point that comes near its boundary. So its steps are
     * corrected again, and stay further off while the predictor is short. Together that saves a third of the steps.
     */
    private static final int MORE_CORRECTORS = 2;

    private static final double TO_LARGE_BOUNDARY = 0.85;
    private static final double LONG_ENOUGH = 0.95;

    private final ProductCone cones;
    private final NormalEquations equations;
    private final int n;
    private final int equalities;

    // Indexed by variable and then by equality, whose entry is minus the step in its dual.
    private final double[] dx;
    private final double[] perT;
    private final double[] correction;
    // Indexed by variable.
    private final double[] residualImage;
    private final double[] image;
    // Indexed by row. The scaled vectors stay 0 on the equalities.
    private final double[] lambda;
    private final double[] scaledResidual;
    private final double[] target;
    private final double[] ds;
    private final double[] dz;
    private final double[] scaledDs;
    private final double[] scaledDz;
    private final double[] rowWork;
    private final double[] scaledWork;

    private double tDenominator;
    private double t;
    private double dKappa;

    NewtonStep(Program program, ProductCone cones, NormalEquations equations) {
        this.cones = cones;
        this.equations = equations;
        n = program.variables();
        equalities = program.equalities;
        int rows = program.rows.count;
        dx = new double[n + equalities];
        perT = new double[n + equalities];
        correction = new double[n + equalities];
        residualImage = new double[n];
        image = new double[n];
        lambda = new double[rows];
        scaledResidual = new double[rows];
        target = new double[rows];
        ds = new double[rows];
        dz = new double[rows];
        scaledDs = new double[rows];
        scaledDz = new double[rows];
        rowWork = new double[rows];
        scaledWork = new double[rows];
    }

    /** Moves the measured point, and returns the length of the step: 0 when none could be taken. */
    double take(Program program, Iterate point) {
        if (!cones.scale(point.s, point.z, lambda)) {
            return 0;
        }
        equations.factor(program, cones, 0);
        double tauKappa = point.tau * point.kappa;
        double mu = (point.complementarity + tauKappa) / (cones.degree + 1);
        prepare(program, point);

        for (int i = 0; i < target.length; i++) {
            target[i] = -lambda[i];
        }
        findDirection(program, point, 1, -tauKappa);
        double predicted = longestStep(point, 1);
        double sigma = Math.pow(1 - predicted, 3);

        // A short predictor's second-order term is unreliable, so it is damped.
        double trust = predicted < 0.1 ? predicted : 1;
        for (int i = 0; i < target.length; i++) {
            scaledDs[i] *= trust;
        }
        cones.corrector(lambda, scaledDs, scaledDz, sigma * mu, target);
        Vectors.add(target, -1, lambda);
        double kappaTarget = sigma * mu - tauKappa - trust * t * point.tau * dKappa;
        findDirection(program, point, 1 - sigma, kappaTarget);
        double share = TO_BOUNDARY;
        double limit = 1 / TO_BOUNDARY;
        if (cones.hasLargeBlock) {
            share = TO_LARGE_BOUNDARY + (TO_BOUNDARY - TO_LARGE_BOUNDARY) * predicted;
            limit = correctAgain(program, point, sigma, mu, kappaTarget);
        }
        refine(program, point, 1 - sigma + t);
        double step = share * longestStep(point, limit);
        if (!(step > 0) || Double.isNaN(Vectors.largest(dx))) {
            return 0;
        }
        move(point, step);
        point.kappa += step * dKappa;
        return step;
    }

    /** Takes the second-order term from the corrected direction, while that lengthens the step. Returns that length. */
    private double correctAgain(Program program, Iterate point, double sigma, double mu, double kappaTarget) {
        double reach = longestStep(point, 1 / TO_BOUNDARY);
        for (int count = 0; count < MORE_CORRECTORS && reach < LONG_ENOUGH; count++) {
            System.arraycopy(target, 0, scaledWork, 0, target.length);
            double next = sigma * mu - point.tau * (point.kappa + t * dKappa);
            cones.corrector(lambda, scaledDs, scaledDz, sigma * mu, target);
            Vectors.add(target, -1, lambda);
            findDirection(program, point, 1 - sigma, next);
            double further = longestStep(point, 1 / TO_BOUNDARY);
            if (!(further > reach)) {
                System.arraycopy(scaledWork, 0, target, 0, target.length);
                findDirection(program, point, 1 - sigma, kappaTarget);
                break;
            }
            reach = further;
            kappaTarget = next;
        }
        return reach;
    }

    /**
     * Takes a whole Newton step that removes the residuals and leaves complementarity alone, even if it leaves the
     * cones. From a solution whose binding rows still bind, that is the new solution. False when no step exists.
     */
    boolean jump(Program program, Iterate point) {
        if (!cones.scale(point.s, point.z, lambda)) {
            return false;
        }
        equations.factor(program, cones, JUMP_PROXIMITY);
        scaleResidual(program, point);
        Arrays.fill(target, 0);
        solve(program, point, 1, dx);
        t = 0;
        expand(program, point, 1);
        cones.unscaleDual(scaledDz, dz);
        for (int e = 0; e < equalities; e++) {
            dz[e] = -dx[n + e];
            ds[e] = 0;
        }
        move(point, 1);
        return true;
    }

    private void move(Iterate point, double step) {
        move(point.x, step, dx);
        move(point.s, step, ds);
        move(point.z, step, dz);
        point.tau *= 1 + step * t;
    }

    private void move(double[] v, double step, double[] direction) {
        double growth = 1 + step * t;
        for (int i = 0; i < v.length; i++) {
            v[i] = growth * v[i] + step * direction[i];
        }
    }

    private void scaleResidual(Program program, Iterate point) {
        cones.scalePrimal(point.primalResidual, scaledResidual);
        cones.unscaleDual(scaledResidual, rowWork);
        program.rows.multiplyTransposed(rowWork, equalities, residualImage);
    }

    /** Solves for the part of the direction that is proportional to t. */
    private void prepare(Program program, Iterate point) {
        scaleResidual(program, point);
        for (int i = 0; i < target.length; i++) {
            target[i] = -2 * lambda[i];
        }
        tDenominator = point.tau * point.kappa + point.complementarity - solve(program, point, 1, perT);
    }

    /** Solves for the current target with t = 0, and returns {@code rx'dx + rz'dz}. */
    private double solve(Program program, Iterate point, double eta, double[] solution) {
        cones.unscaleDual(target, rowWork);
        program.rows.multiplyTransposed(rowWork, equalities, image);
        for (int j = 0; j < n; j++) {
            solution[j] = image[j] - eta * (point.dualResidual[j] + residualImage[j]);
        }
        for (int e = 0; e < equalities; e++) {
            solution[n + e] = -eta * point.primalResidual[e];
        }
        equations.solve(solution);
        double product = Vectors.dot(point.dualResidual, solution)
                - Vectors.dot(residualImage, solution)
                + Vectors.dot(scaledResidual, target)
                - eta * Vectors.dot(scaledResidual, scaledResidual);
        for (int e = 0; e < equalities; e++) {
            product -= point.primalResidual[e] * solution[n + e];
        }
        return product;
    }

    /** Sets t, dKappa, dx and ds, and the whole scaled steps in s and z. */
    private void findDirection(Program program, Iterate point, double eta, double kappaTarget) {
        double total = point.tau * point.kappa + point.complementarity;
        t = (kappaTarget + Vectors.dot(lambda, target) + eta * total + solve(program, point, eta, dx)) / tDenominator;
        dKappa = kappaTarget / point.tau - point.kappa * t;
        Vectors.add(dx, t, perT);
        expand(program, point, eta);
    }

    private void expand(Program program, Iterate point, double eta) {
        program.rows.multiply(dx, ds);
        Vectors.add(ds, eta + t, point.primalResidual);
        cones.scalePrimal(ds, scaledDs);
        for (int i = 0; i < target.length; i++) {
            scaledDs[i] += t * lambda[i];
            scaledDz[i] = target[i] - scaledDs[i];
        }
    }

    /** Sets dz, and removes by iterative refinement the error that the factorisation left in the linear equations. */
    private void refine(Program program, Iterate point, double cut) {
        for (int i = 0; i < target.length; i++) {
            scaledWork[i] = scaledDz[i] - t * lambda[i];
        }
        cones.unscaleDual(scaledWork, dz);
        double allowed = Math.max(
                1e-13 * point.tau,
                1e-3 * Math.max(Vectors.largest(point.dualResidual), Vectors.largest(point.primalResidual)));
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; ; round++) {
            double error = equationError(program, point, cut);
            if (round == MOST_REFINEMENTS || !(error > allowed && error < before / 2)) {
                break;
            }
            before = error;
            equations.solve(correction);
            Vectors.add(dx, 1, correction);
            program.rows.multiply(correction, rowWork);
            Vectors.add(ds, 1, rowWork);
            cones.scalePrimal(rowWork, scaledWork);
            Vectors.add(scaledDs, 1, scaledWork);
            Vectors.add(scaledDz, -1, scaledWork);
            cones.unscaleDual(scaledWork, rowWork);
            Vectors.add(dz, -1, rowWork);
        }
        Arrays.fill(ds, 0, equalities, 0);
    }

    private double equationError(Program program, Iterate point, double cut) {
        for (int e = 0; e < equalities; e++) {
            dz[e] = -dx[n + e];
            correction[n + e] = -ds[e];
        }
        program.rows.multiplyTransposed(dz, 0, image);
        for (int j = 0; j < n; j++) {
            correction[j] = image[j] - program.curvature[j] * dx[j] - cut * point.dualResidual[j];
        }
        return Vectors.largest(correction);
    }

    private double longestStep(Iterate point, double limit) {
        double step = limit;
        if (1 + step * t < 0) {
            step = -1 / t;
        }
        if (point.kappa + step * dKappa < 0) {
            step = -point.kappa / dKappa;
        }
        return cones.longestStep(lambda, scaledDs, scaledDz, step);
    }
}
