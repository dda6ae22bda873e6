package dev.headroom.model.grid.network;

import java.util.Arrays;

/** One bus's neighbours during a {@link KronReduction}, with the susceptance to each. */
final class Links {
    int[] buses = new int[4];
    double[] susceptances = new double[4];
    int size;

    void append(int bus, double susceptance) {
        if (size == buses.length) {
            buses = Arrays.copyOf(buses, 2 * size);
            susceptances = Arrays.copyOf(susceptances, 2 * size);
        }
        buses[size] = bus;
        susceptances[size++] = susceptance;
    }

    /**
     * Drops the links to {@code gone}, merges parallel links, and adds {@code fraction} of each of {@code more} except
     * the one to {@code self}. {@code slots} is scratch space, by bus, that is all 0 before and after.
     */
    void rejoin(int self, int gone, Links more, double fraction, int[] slots) {
        int before = size;
        size = 0;
        for (int k = 0; k < before; k++) {
            if (buses[k] != gone) {
                merge(buses[k], susceptances[k], slots);
            }
        }
        for (int k = 0; k < more.size; k++) {
            if (more.buses[k] != self) {
                merge(more.buses[k], fraction * more.susceptances[k], slots);
            }
        }
        for (int k = 0; k < size; k++) {
            slots[buses[k]] = 0;
        }
    }

    private void merge(int bus, double susceptance, int[] slots) {
        if (slots[bus] == 0) {
            append(bus, susceptance);
            slots[bus] = size;
        } else {
            susceptances[slots[bus] - 1] += susceptance;
        }
    }
}
