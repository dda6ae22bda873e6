package dev.headroom.model.surgery.pricing;

import java.util.Arrays;
import java.util.BitSet;

/** Interchangeable rooms of one branch, which are priced once. A room that already has cases is a group of its own. */
public final class RoomGroup {
    public final int[] rooms;
    /** Whether the branch has decided to open them all. */
    public final boolean open;

    public final int[] fixed;
    public final BitSet free;
    /** The best set at the last prices. */
    public int[] lastBest;

    public RoomGroup(int[] rooms, boolean open, int[] fixed, BitSet free) {
        this.rooms = rooms;
        this.open = open;
        this.fixed = fixed;
        this.free = free;
        this.lastBest = fixed;
    }

    public int first() {
        return rooms[0];
    }

    /** The profit of those of {@code cases} that are not fixed. */
    public double profitOf(int[] cases, double[] profit) {
        double total = 0;
        for (int j : cases) {
            total += free.get(j) ? profit[j] : 0;
        }
        return total;
    }

    /** The fixed cases, and those of {@code cases} that are still free to join them. */
    public int[] adapt(int[] cases) {
        int[] adapted = Arrays.copyOf(fixed, fixed.length + cases.length);
        int size = fixed.length;
        for (int j : cases) {
            if (free.get(j)) {
                adapted[size++] = j;
            }
        }
        return Arrays.copyOf(adapted, size);
    }
}
