package dev.headroom.model.simplex;

import dev.headroom.model.linear.IntList;
import java.util.Arrays;

/** Sparse vectors that are written one after another. */
final class SparseVectors {
    int count;
    private int[] start = new int[65];
    private int[] index = new int[256];
    private double[] value = new double[256];

    void clear() {
        count = 0;
    }

    /** Begins the next vector. */
    void open() {
        if (count + 1 == start.length) {
            start = Arrays.copyOf(start, 2 * start.length);
        }
        start[count + 1] = start[count];
        count++;
    }

    void add(int at, double entry) {
        int slot = start[count]++;
        if (slot == index.length) {
            index = Arrays.copyOf(index, 2 * slot);
            value = Arrays.copyOf(value, 2 * slot);
        }
        index[slot] = at;
        value[slot] = entry;
    }

    int entries() {
        return start[count];
    }

    void subtractFrom(double[] dense, double multiple, int vector) {
        for (int k = start[vector], end = start[vector + 1]; k < end; k++) {
            dense[index[k]] -= multiple * value[k];
        }
    }

    double dot(int vector, double[] dense) {
        double sum = 0;
        for (int k = start[vector], end = start[vector + 1]; k < end; k++) {
            sum += value[k] * dense[index[k]];
        }
        return sum;
    }

    /** Becomes the transpose of {@code other}, whose vectors go by {@code names} and have {@code size} places. */
    void transpose(SparseVectors other, IntList names, int size) {
        count = size;
        start = start.length < size + 2 ? new int[2 * size + 2] : start;
        index = index.length < other.entries() ? new int[other.index.length] : index;
        value = value.length < other.entries() ? new double[other.index.length] : value;
        Arrays.fill(start, 0, size + 2, 0);
        for (int k = 0; k < other.entries(); k++) {
            start[other.index[k] + 2]++;
        }
        for (int place = 2; place < size + 2; place++) {
            start[place] += start[place - 1];
        }
        for (int vector = 0; vector < other.count; vector++) {
            for (int k = other.start[vector]; k < other.start[vector + 1]; k++) {
                int slot = start[other.index[k] + 1]++;
                index[slot] = names.get(vector);
                value[slot] = other.value[k];
            }
        }
    }
}
