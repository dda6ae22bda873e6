package dev.headroom.model.linear;

/** Arithmetic on the leading entries of dense vectors. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, Math.min(a.length, b.length));
    }

    /** Four running sums, because the JIT may not reorder one. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds {@code multiple * source} to {@code target}. */
    public static void add(double[] target, double multiple, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += multiple * source[i];
        }
    }

    public static void add(double[] target, double multiple, double[] source) {
        add(target, multiple, source, 0, Math.min(target.length, source.length));
    }

    /** The largest magnitude, or NaN when there is one. */
    public static double largest(double[] a) {
        double largest = 0;
        double sum = 0;
        for (double value : a) {
            double size = Math.abs(value);
            sum += size;
            if (size > largest) {
                largest = size;
            }
        }
        return Double.isNaN(sum) ? sum : largest;
    }

    public static double absoluteDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] * b[i]);
        }
        return sum;
    }

    /** The sum of the rows, each times its weight. There must be a row. */
    public static double[] combination(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            add(sum, weights[i], rows[i]);
        }
        return sum;
    }

    /** The products of each row with each. */
    public static double[][] gram(double[][] rows) {
        double[][] products = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                products[i][j] = dot(rows[i], rows[j]);
            }
        }
        return products;
    }
}
