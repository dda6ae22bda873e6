package dev.headroom.model.linear;

/**
 * The dense trailing block of an LDL' factorisation, as the rows of {@code D L'}. Every row has the full length, because
 * the JIT vectorises a loop over several arrays only when they share the index.
 */
final class DenseLdl {
    final double[][] rows;
    final double[] inversePivot;

    DenseLdl(int order) {
        rows = new double[order][order];
        inversePivot = new double[order];
    }

    /** Subtracts the earlier rows from row i, and returns the total magnitude taken from its diagonal. */
    double reduce(int i) {
        double[] row = rows[i];
        double magnitude = 0;
        int k = 0;
        for (; k + 3 < i; k += 4) {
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
                magnitude += taken;
                subtractFour(row, i, c0, r0, c1, r1, c2, r2, c3, r3);
            }
        }
        for (; k < i; k++) {
            double multiple = rows[k][i] * inversePivot[k];
            magnitude += Math.abs(multiple * rows[k][i]);
            Vectors.add(row, -multiple, rows[k], i, row.length);
        }
        return magnitude;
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
