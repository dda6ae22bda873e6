package dev.headroom.model.surgery;

import java.util.Arrays;
import java.util.BitSet;

/** Interchangeable rooms of one branch, which are priced once. A room that already has cases is a group of its own. */
final class RoomGroup {
    final int[] rooms;
    /** Whether the branch has decided to open them all. */
    final boolean open;

    final int[] fixed;
    final BitSet free;
    /** The best set at the last prices. */
    int[] lastBest;

    RoomGroup(int[] rooms, boolean open, int[] fixed, BitSet free) {
        this.rooms = rooms;
        this.open = open;
        this.fixed = fixed;
        this.free = free;
        this.lastBest = fixed;
    }

    int first() {
        return rooms[0];
    }

    /** The fixed cases, and those of {@code cases} that are still free to join them. */
    int[] adapt(int[] cases) {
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
