package dev.headroom.services.files.pass;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The identities met so far, as 64-bit hashes in an open table of 20 bytes a slot. It is at most 40 MB, and starts
 * afresh when it is full. Among 1.5 million identities, two share a hash once in some ten million files.
 */
final class SeenEvents {
    static final int MOST = 1_500_000;

    private static final int FIRST_SLOTS = 1 << 10;

    private final int most;
    private long[] identities = new long[FIRST_SLOTS];
    private long[] contents = new long[FIRST_SLOTS];
    private int[] lines = new int[FIRST_SLOTS];
    private int size;
    private boolean forgot;

    /** {@code line} counts on through all the files. */
    record Entry(long content, int line) {}

    SeenEvents(int most) {
        this.most = most;
    }

    /** FNV-1a, and then a mix so that the low bits depend on all the others. It is never 0, which marks a free slot. */
    static long hash(String identity) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < identity.length(); i++) {
            hash = (hash ^ identity.charAt(i)) * 0x100000001b3L;
        }
        hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
        hash ^= hash >>> 29;
        return hash == 0 ? 1 : hash;
    }

    @Nullable
    Entry get(long identity) {
        int slot = slot(identity);
        return identities[slot] == 0 ? null : new Entry(contents[slot], lines[slot]);
    }

    void put(long identity, long content, int line) {
        if (identities[slot(identity)] == 0) {
            makeRoom();
            size++;
        }
        store(identity, content, line);
    }

    /** Whether it has started afresh since this was last asked. */
    boolean takeForgetting() {
        boolean did = forgot;
        forgot = false;
        return did;
    }

    private void store(long identity, long content, int line) {
        int slot = slot(identity);
        identities[slot] = identity;
        contents[slot] = content;
        lines[slot] = line;
    }

    private int slot(long identity) {
        int slot = (int) identity & (identities.length - 1);
        while (identities[slot] != 0 && identities[slot] != identity) {
            slot = (slot + 1) & (identities.length - 1);
        }
        return slot;
    }

    private void makeRoom() {
        if (size == most) {
            Arrays.fill(identities, 0);
            size = 0;
            forgot = true;
        } else if (size >= identities.length / 4 * 3) {
            long[] oldIdentities = identities;
            long[] oldContents = contents;
            int[] oldLines = lines;
            identities = new long[2 * oldIdentities.length];
            contents = new long[identities.length];
            lines = new int[identities.length];
            for (int i = 0; i < oldIdentities.length; i++) {
                if (oldIdentities[i] != 0) {
                    store(oldIdentities[i], oldContents[i], oldLines[i]);
                }
            }
        }
    }
}
