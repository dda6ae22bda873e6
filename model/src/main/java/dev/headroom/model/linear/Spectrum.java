package dev.headroom.model.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** The eigenvalues and eigenvectors of a symmetric matrix, by ojAlgo. */
public final class Spectrum {
    private final double[] values;
    private final MatrixStore<Double> vectors;

    public Spectrum(double[][] symmetric) {
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(symmetric.length, true);
        eigen.decompose(RawStore.wrap(symmetric).copy());
        MatrixStore<Double> diagonal = eigen.getD();
        values = new double[symmetric.length];
        Arrays.setAll(values, k -> diagonal.doubleValue(k, k));
        vectors = eigen.getV();
    }

    public double least() {
        return Arrays.stream(values).min().orElse(0);
    }

    /** L by rows, where {@code L L'} is the matrix without its eigenvalues up to {@code floor}. */
    public double[][] rootAbove(double floor) {
        int[] kept =
                IntStream.range(0, values.length).filter(k -> values[k] > floor).toArray();
        double[][] root = new double[values.length][kept.length];
        for (int i = 0; i < root.length; i++) {
            for (int k = 0; k < kept.length; k++) {
                root[i][k] = vectors.doubleValue(i, kept[k]) * Math.sqrt(values[kept[k]]);
            }
        }
        return root;
    }

    /** Overwrites a symmetric matrix, stored by rows, with its eigenvectors as rows. */
    public static void eigen(double[] flat, int n, double[] values) {
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * n, (i + 1) * n));
        Spectrum spectrum = new Spectrum(rows);
        System.arraycopy(spectrum.values, 0, values, 0, n);
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                flat[k * n + i] = spectrum.vectors.doubleValue(i, k);
            }
        }
    }
}
