package dev.headroom.model.conic.program;

import java.util.Arrays;

/** The affine map {@code M x + c} in compressed rows, each with the key that matches it to a warm start. */
public final class Rows {
    public int count;
    public int[] start;
    public int[] column;
    public double[] value;
    public double[] constant;
    public long[] key;

    Rows(int rows, int entries) {
        start = new int[rows + 1];
        column = new int[entries];
        value = new double[entries];
        constant = new double[rows];
        key = new long[rows];
    }

    public static Rows stacked(Rows... parts) {
        int rows = 0;
        int entries = 0;
        for (Rows part : parts) {
            rows += part.count;
            entries += part.entries();
        }
        Rows all = new Rows(rows, entries);
        for (Rows part : parts) {
            int first = all.entries();
            System.arraycopy(part.column, 0, all.column, first, part.entries());
            System.arraycopy(part.value, 0, all.value, first, part.entries());
            System.arraycopy(part.constant, 0, all.constant, all.count, part.count);
            System.arraycopy(part.key, 0, all.key, all.count, part.count);
            for (int i = 1; i <= part.count; i++) {
                all.start[++all.count] = first + part.start[i];
            }
        }
        return all;
    }

    public int entries() {
        return start[count];
    }

    /** Appends {@code scale * row}. {@code position} is scratch space with one slot for each variable. */
    void add(Affine row, double scale, long rowKey, int[] position) {
        int first = entries();
        reserve(row.size);
        int end = first;
        for (int k = 0; k < row.size; k++) {
            int variable = row.variables[k];
            int at = position[variable];
            if (at >= first && at < end && column[at] == variable) {
                value[at] += scale * row.coefficients[k];
            } else {
                position[variable] = end;
                column[end] = variable;
                value[end++] = scale * row.coefficients[k];
            }
        }
        int kept = first;
        for (int k = first; k < end; k++) {
            if (value[k] != 0) {
                column[kept] = column[k];
                value[kept++] = value[k];
            }
        }
        constant[count] = scale * row.constant;
        key[count] = rowKey;
        start[++count] = kept;
    }

    /** Sets {@code out = M x}. */
    public void multiply(double[] x, double[] out) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                sum += value[k] * x[column[k]];
            }
            out[i] = sum;
        }
    }

    /** Sets {@code out = M' z}, over the rows from {@code firstRow} on. */
    public void multiplyTransposed(double[] z, int firstRow, double[] out) {
        Arrays.fill(out, 0);
        for (int i = firstRow; i < count; i++) {
            double weight = z[i];
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                out[column[k]] += value[k] * weight;
            }
        }
    }

    private void reserve(int more) {
        if (count == constant.length) {
            start = Arrays.copyOf(start, 2 * count + 2);
            constant = Arrays.copyOf(constant, 2 * count + 1);
            key = Arrays.copyOf(key, 2 * count + 1);
        }
        if (entries() + more > column.length) {
            column = Arrays.copyOf(column, 2 * (entries() + more));
            value = Arrays.copyOf(value, column.length);
        }
    }
}
