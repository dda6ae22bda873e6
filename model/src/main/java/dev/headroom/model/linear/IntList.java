package dev.headroom.model.linear;

import java.util.Arrays;

/** A growing list of unboxed integers. */
public final class IntList {
    private int[] values;
    private int size;

    public IntList() {
        this(16);
    }

    IntList(int capacity) {
        values = new int[capacity];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size + 4);
        }
        values[size++] = value;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int size() {
        return size;
    }

    public int pop() {
        return values[--size];
    }

    public void truncate(int length) {
        size = length;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
