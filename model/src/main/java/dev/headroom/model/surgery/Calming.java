package dev.headroom.model.surgery;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Trades a little cost for leaving cases in the rooms that people were told. */
final class Calming {
    private final Theatre theatre;
    private final int[] published;
    private final Effort effort;

    Calming(Theatre theatre, int[] published, Effort effort) {
        this.theatre = theatre;
        this.published = published;
        this.effort = effort;
    }

    /** An assignment that moves few cases and costs at most {@code margin} more than {@code best}, as a fraction. */
    int[] nearest(int[] best, double margin) {
        if (Theatre.members(best, Theatre.NOWHERE).length == 0) {
            return nearestOfAll(best, margin);
        }
        // Those that the best leaves out stay out, in a waiting list that costs nothing and takes no others.
        Theatre widened = theatre.withWaitingList(0)
                .without((j, room) -> (room == theatre.rooms) != (best[j] == Theatre.NOWHERE));
        int[] waiting = Arrays.stream(best)
                .map(room -> room == Theatre.NOWHERE ? theatre.rooms : room)
                .toArray();
        int[] before = IntStream.range(0, best.length)
                .map(j -> best[j] == Theatre.NOWHERE ? Theatre.NOWHERE : published[j])
                .toArray();
        return Arrays.stream(new Calming(widened, before, effort).nearestOfAll(waiting, margin))
                .map(room -> room == theatre.rooms ? Theatre.NOWHERE : room)
                .toArray();
    }

    private int[] nearestOfAll(int[] best, double margin) {
        double allowance = margin * Math.abs(theatre.cost(best));
        if (IntStream.range(0, theatre.cases).noneMatch(j -> moves(j, best[j]))) {
            return best;
        }
        int[] unmoved = search(theatre.without(this::moves), effort.part(0.5), best);
        if (unmoved != null && theatre.cost(unmoved) <= theatre.cost(best) + allowance) {
            return unmoved;
        }
        // Where nothing costs anything there is no allowance, and any price for a move breaks the ties.
        double price = allowance > 0 ? allowance / theatre.cases : 1e-6;
        return Objects.requireNonNullElse(search(theatre.withSurcharge(this::moves, price), effort, best), best);
    }

    private boolean moves(int j, int room) {
        return published[j] != Theatre.NOWHERE && published[j] != room;
    }

    private int @Nullable [] search(Theatre variant, Effort limit, int[] known) {
        Search search = new Search(variant, limit);
        search.incumbent().offer(known);
        search.run(published, FirstFit.prices(variant));
        return search.incumbent().assignment();
    }
}
