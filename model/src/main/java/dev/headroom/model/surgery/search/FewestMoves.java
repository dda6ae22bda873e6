package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Trades a little cost for leaving cases in the rooms that people were told. */
public final class FewestMoves {
    private final IndexedRoomProblem indexed;
    private final int[] published;
    private final Budget budget;

    public FewestMoves(IndexedRoomProblem indexed, int[] published, Budget budget) {
        this.indexed = indexed;
        this.published = published;
        this.budget = budget;
    }

    /** An assignment that moves few cases and costs at most {@code margin} more than {@code best}, as a fraction. */
    public int[] nearest(int[] best, double margin) {
        if (IndexedRoomProblem.members(best, IndexedRoomProblem.NOWHERE).length == 0) {
            return nearestOfAll(best, margin);
        }
        // Those that the best leaves out stay out, in a waiting list that costs nothing and takes no others.
        IndexedRoomProblem widened = indexed.withWaitingList(j -> 0)
                .without((j, room) -> (room == indexed.rooms) != (best[j] == IndexedRoomProblem.NOWHERE));
        int[] waiting = Arrays.stream(best)
                .map(room -> room == IndexedRoomProblem.NOWHERE ? indexed.rooms : room)
                .toArray();
        int[] before = IntStream.range(0, best.length)
                .map(j -> best[j] == IndexedRoomProblem.NOWHERE ? IndexedRoomProblem.NOWHERE : published[j])
                .toArray();
        return Arrays.stream(new FewestMoves(widened, before, budget).nearestOfAll(waiting, margin))
                .map(room -> room == indexed.rooms ? IndexedRoomProblem.NOWHERE : room)
                .toArray();
    }

    private int[] nearestOfAll(int[] best, double margin) {
        double allowance = margin * Math.abs(indexed.cost(best));
        if (IntStream.range(0, indexed.cases).noneMatch(j -> moves(j, best[j]))) {
            return best;
        }
        int[] unmoved = search(indexed.without(this::moves), budget.part(0.5), best);
        if (unmoved != null && indexed.cost(unmoved) <= indexed.cost(best) + allowance) {
            return unmoved;
        }
        // Where nothing costs anything there is no allowance, and any price for a move breaks the ties.
        double price = allowance > 0 ? allowance / indexed.cases : 1e-6;
        return Objects.requireNonNullElse(search(indexed.withSurcharge(this::moves, price), budget, best), best);
    }

    private boolean moves(int j, int room) {
        return published[j] != IndexedRoomProblem.NOWHERE && published[j] != room;
    }

    private int @Nullable [] search(IndexedRoomProblem variant, Budget limit, int[] known) {
        BranchAndPrice search = new BranchAndPrice(variant, limit);
        search.incumbent().offer(known);
        search.run(published, FirstFit.prices(variant));
        return search.incumbent().assignment();
    }
}
