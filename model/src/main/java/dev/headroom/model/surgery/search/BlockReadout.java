package dev.headroom.model.surgery.search;

import static dev.headroom.model.surgery.search.IndexedRoomProblem.NOWHERE;

import dev.headroom.model.Status;
import dev.headroom.model.surgery.Allocation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns an allocation of {@link Blocks} into one of cases, and finds a place for what it can of the blocks left out. */
public final class BlockReadout {
    /** Some of a block's cases in a room. */
    @SuppressWarnings("ArrayRecordComponent") // Parts are ranked, never tested for equality.
    private record Part(int room, int[] cases, boolean withinRisk) {}

    private final Blocks blocks;
    private final IndexedRoomProblem padded;
    private final Allocation searched;
    private final Map<String, String> published;
    private final int[] assignment;

    /** {@code published} gives rooms by block, and breaks ties. */
    public BlockReadout(Blocks blocks, Allocation searched, Map<String, String> published) {
        this.blocks = blocks;
        this.searched = searched;
        this.published = published;
        padded = blocks.padded;
        assignment = padded.emptyAssignment();
        for (Allocation.OpenRoom open : searched.rooms()) {
            int room = IntStream.range(0, padded.rooms)
                    .filter(r -> roomId(r).equals(open.id()))
                    .findFirst()
                    .orElseThrow();
            blocks.members.stream()
                    .filter(block -> open.cases().contains(blocks.id(block)))
                    .forEach(block -> place(block, room));
        }
        blocks.members.stream()
                .filter(block -> assignment[block[0]] == NOWHERE)
                .sorted(Comparator.comparingInt(block -> -block.length))
                .forEachOrdered(this::placeMostOf);
    }

    public Allocation allocation() {
        List<String> unplaced = padded.ids(IndexedRoomProblem.members(assignment, NOWHERE));
        BlockText text = new BlockText(blocks, assignment);
        if (!unplaced.isEmpty()) {
            boolean proved = !blocks.areAllSearched() || searched.status() == Status.INFEASIBLE;
            return new Allocation(
                    proved ? Status.INFEASIBLE : Status.FAILED,
                    proved ? text.shortfall() : searched.message(),
                    Double.NaN,
                    proved ? Double.NaN : searched.lowerBound(),
                    padded.openRooms(assignment),
                    unplaced,
                    searched.solve());
        }
        boolean asSearched = blocks.areAllSearched() && searched.status().hasPlan();
        double cost = asSearched ? searched.objective() : cost();
        String overRisk = text.roomsOverRisk();
        return new Allocation(
                asSearched && overRisk.isEmpty() ? searched.status() : Status.FEASIBLE,
                overRisk.isEmpty() ? null : overRisk,
                cost,
                asSearched ? searched.lowerBound() : Math.min(cost, plainBound()),
                padded.openRooms(assignment),
                List.of(),
                searched.solve());
    }

    private void placeMostOf(int[] block) {
        String before = published.get(blocks.id(block));
        IntStream.range(0, padded.rooms)
                .mapToObj(room -> part(block, room))
                .filter(part -> part.cases.length > 0)
                .min(Comparator.<Part>comparingInt(part -> -part.cases.length)
                        .thenComparing(part -> !part.withinRisk)
                        .thenComparingDouble(part -> part.withinRisk ? 0 : padded.lacks(part.cases, part.room))
                        .thenComparing(part -> !roomId(part.room).equals(before))
                        .thenComparingDouble(part -> padded.cost(part.room, part.cases)
                                - (held(part.room).length > 0 ? padded.openCost[part.room] : 0)))
                .ifPresent(part -> place(part.cases, part.room));
    }

    /** As many as the room takes, shortest first. A free room takes them all, if work may have one to itself. */
    private Part part(int[] block, int room) {
        int[] allowed =
                Arrays.stream(block).filter(j -> padded.mayTake(room, j)).toArray();
        int[] held = held(room);
        if (held.length == 0 && blocks.given.options().ownRooms()) {
            return new Part(room, allowed, padded.fits(allowed, room));
        }
        int[] together = held;
        for (int j : Arrays.stream(allowed)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> padded.needs(new int[] {j}, room)))
                .toList()) {
            int[] more = Arrays.copyOf(together, together.length + 1);
            more[together.length] = j;
            together = padded.fits(more, room) ? more : together;
        }
        return new Part(room, Arrays.copyOfRange(together, held.length, together.length), true);
    }

    private double cost() {
        return IntStream.range(0, padded.rooms)
                .filter(r -> held(r).length > 0)
                .mapToDouble(r -> padded.cost(r, held(r)))
                .sum();
    }

    /** The search proved nothing of an allocation that it did not find. One room opens, and each case costs its least. */
    private double plainBound() {
        return Arrays.stream(padded.openCost).min().orElse(0)
                + IntStream.range(0, padded.cases)
                        .mapToDouble(j -> padded.roomsFor(j)
                                .mapToDouble(r -> padded.cost[r][j])
                                .min()
                                .orElse(0))
                        .sum();
    }

    private void place(int[] cases, int room) {
        Arrays.stream(cases).forEach(j -> assignment[j] = room);
    }

    private int[] held(int room) {
        return IndexedRoomProblem.members(assignment, room);
    }

    private String roomId(int room) {
        return blocks.given.rooms().get(room).id();
    }
}
