package dev.headroom.model.linear;

/**
 * The dense trailing block of an LDL' factorisation, as the rows of {@code D L'}. Every row has the full length, because
 * the JIT vectorises a loop over several arrays only when they share the index.
 */
final class DenseLdl {
    /** This many rows stay in the nearest cache while the earlier ones pass over them. */
    private static final int PANEL = 8;

    /** Chooses a row's pivot from the one computed and the total magnitude of the terms that made it. */
    interface Pivots {
        double of(int row, double computed, double magnitude);
    }

    final double[][] rows;

    /** By row: the total magnitude of the terms on its diagonal so far. */
    final double[] magnitude;

    private final double[] inversePivot;

    DenseLdl(int order) {
        rows = new double[order][order];
        magnitude = new double[order];
        inversePivot = new double[order];
    }

    void factor(Pivots pivots) {
        for (int first = 0; first < rows.length; first += PANEL) {
            int end = Math.min(rows.length, first + PANEL);
            for (int k = 0; k < first; k += 4) {
                for (int i = first; i < end; i++) {
                    reduceByFour(i, k);
                }
            }
            for (int i = first; i < end; i++) {
                int k = first;
                for (; k + 3 < i; k += 4) {
                    reduceByFour(i, k);
                }
                for (; k < i; k++) {
                    double multiple = rows[k][i] * inversePivot[k];
                    magnitude[i] += Math.abs(multiple * rows[k][i]);
                    Vectors.add(rows[i], -multiple, rows[k], i, rows.length);
                }
                inversePivot[i] = 1 / pivots.of(i, rows[i][i], magnitude[i]);
            }
        }
    }

    private void reduceByFour(int i, int k) {
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        double c0 = r0[i] * inversePivot[k];
        double c1 = r1[i] * inversePivot[k + 1];
        double c2 = r2[i] * inversePivot[k + 2];
        double c3 = r3[i] * inversePivot[k + 3];
        double taken = Math.abs(c0 * r0[i]) + Math.abs(c1 * r1[i]) + Math.abs(c2 * r2[i]) + Math.abs(c3 * r3[i]);
        if (taken != 0) {
            magnitude[i] += taken;
            subtractFour(rows[i], i, c0, r0, c1, r1, c2, r2, c3, r3);
        }
    }

    void solve(double[] x) {
        int order = rows.length;
        for (int k = 0; k < order; k++) {
            Vectors.add(x, -x[k] * inversePivot[k], rows[k], k + 1, order);
        }
        for (int k = order - 1; k >= 0; k--) {
            x[k] = (x[k] - Vectors.dot(rows[k], x, k + 1, order)) * inversePivot[k];
        }
    }

    private static void subtractFour(
            double[] row,
            int from,
            double c0,
            double[] r0,
            double c1,
            double[] r1,
            double c2,
            double[] r2,
            double c3,
            double[] r3) {
        for (int j = from; j < row.length; j++) {
            row[j] -= (c0 * r0[j] + c1 * r1[j]) + (c2 * r2[j] + c3 * r3[j]);
        }
    }
}
