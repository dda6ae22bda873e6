package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A part of the search: the decisions taken so far, and what its parent's relaxation left for it to start from. */
final class SearchNode {
    /** A room and a set of cases that fits it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Pattern(int room, int[] cases) {}

    final IndexedRoomProblem indexed;
    final int[] assignment;
    /** By room: the cases not yet assigned that it may still take. */
    final BitSet[] free;

    final BitSet open;
    final BitSet closed;
    int fewestRooms;
    int mostRooms;
    double bound;
    /** By case: the multiplier of "this case is in exactly one room". Shared with other branches, so never changed. */
    double[] prices;

    List<Pattern> patterns = List.of();

    SearchNode(IndexedRoomProblem indexed, double[] prices) {
        this.indexed = indexed;
        this.prices = prices;
        assignment = indexed.emptyAssignment();
        free = copy(indexed.allowed);
        open = new BitSet();
        closed = new BitSet();
        mostRooms = indexed.rooms;
        for (int j = 0; j < indexed.cases; j++) {
            bound += indexed.pricesOf(j).min().orElse(Double.POSITIVE_INFINITY);
        }
    }

    SearchNode(SearchNode parent) {
        indexed = parent.indexed;
        prices = parent.prices;
        assignment = parent.assignment.clone();
        free = copy(parent.free);
        open = (BitSet) parent.open.clone();
        closed = (BitSet) parent.closed.clone();
        fewestRooms = parent.fewestRooms;
        mostRooms = parent.mostRooms;
        bound = parent.bound;
        patterns = parent.patterns;
    }

    void assign(int j, int room) {
        assignment[j] = room;
        open.set(room);
        for (BitSet cases : free) {
            cases.clear(j);
        }
    }

    void close(int room) {
        closed.set(room);
        free[room].clear();
    }

    /** Assigns each case that has one room left. False when some case has none. */
    boolean settle() {
        for (int j : unassigned()) {
            int choices = 0;
            int last = IndexedRoomProblem.NOWHERE;
            for (int r = 0; r < free.length; r++) {
                if (free[r].get(j)) {
                    choices++;
                    last = r;
                }
            }
            if (choices == 0) {
                return false;
            }
            if (choices == 1) {
                assign(j, last);
            }
        }
        return true;
    }

    int[] unassigned() {
        return IndexedRoomProblem.members(assignment, IndexedRoomProblem.NOWHERE);
    }

    /** The rooms that are not closed, gathered into groups that no price and no decision tells apart. */
    List<RoomGroup> groups() {
        List<RoomGroup> groups = new ArrayList<>();
        BitSet done = (BitSet) closed.clone();
        for (int r = done.nextClearBit(0); r < indexed.rooms; r = done.nextClearBit(r)) {
            int first = r;
            int[] fixed = IndexedRoomProblem.members(assignment, first);
            int[] rooms = IntStream.range(first, indexed.rooms)
                    .filter(other -> other == first || (fixed.length == 0 && !done.get(other) && alike(first, other)))
                    .toArray();
            Arrays.stream(rooms).forEach(done::set);
            groups.add(new RoomGroup(rooms, open.get(first), fixed, free[first]));
        }
        return groups;
    }

    private boolean alike(int emptyRoom, int other) {
        return indexed.twin[emptyRoom] == indexed.twin[other]
                && open.get(emptyRoom) == open.get(other)
                && free[emptyRoom].equals(free[other])
                && IndexedRoomProblem.members(assignment, other).length == 0;
    }

    private static BitSet[] copy(BitSet[] sets) {
        return Arrays.stream(sets).map(set -> (BitSet) set.clone()).toArray(BitSet[]::new);
    }
}
