package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains why the cases do not all fit, and finds as many as do. */
public final class Shortfall {
    private static final int MOST_NAMED = 10;

    private final IndexedRoomProblem indexed;
    private final int[] assignment;
    private final int branches;

    /** Searches again with one more room, which takes anything at its weight times a price above every other cost. */
    public Shortfall(IndexedRoomProblem indexed, Budget budget, int[] start, int[] weights) {
        this.indexed = indexed;
        double price = Math.ceil(2 * new Incumbent(indexed).ceiling());
        IndexedRoomProblem widened = indexed.withWaitingList(j -> price * weights[j]);
        BranchAndPrice search = new BranchAndPrice(widened, budget);
        int[] allWaiting = new int[indexed.cases];
        Arrays.fill(allWaiting, indexed.rooms);
        search.incumbent().offer(allWaiting);
        search.run(start, FirstFit.prices(widened));
        assignment = Objects.requireNonNullElse(search.incumbent().assignment(), allWaiting);
        branches = search.branches();
    }

    public int[] assignment() {
        return assignment;
    }

    public int branches() {
        return branches;
    }

    public List<Allocation.OpenRoom> rooms() {
        return indexed.openRooms(assignment);
    }

    public List<String> unplaced() {
        return indexed.ids(IndexedRoomProblem.members(assignment, indexed.rooms));
    }

    public String message() {
        List<String> reasons = new ArrayList<>();
        List<String> crowdedOut = new ArrayList<>();
        for (int j : IndexedRoomProblem.members(assignment, indexed.rooms)) {
            if (indexed.fitsAlone(j)) {
                crowdedOut.add(indexed.id(j));
            } else {
                reasons.add(fitsNoRoom(indexed, j));
            }
        }
        return message(reasons, crowdedOut);
    }

    static String fitsNoRoom(IndexedRoomProblem indexed, int j) {
        return "case " + indexed.id(j) + " fits no room: "
                + nearestMiss(indexed, j).orElse("its list of rooms is empty");
    }

    /** What these cases need in the room that comes nearest to holding them. Empty if no room may take them all. */
    static Optional<String> nearestMiss(IndexedRoomProblem indexed, int... cases) {
        boolean sameNeed = indexed.roomsFor(cases)
                        .mapToDouble(r -> indexed.needs(cases, r))
                        .distinct()
                        .count()
                == 1;
        return indexed.nearest(cases, indexed.roomsFor(cases)).map(r -> {
            Room room = indexed.givenRooms.get(r);
            String need = String.format(
                    Locale.ROOT,
                    "%s %.1f minutes",
                    cases.length == 1 ? "it needs" : "they need",
                    indexed.needs(cases, r));
            String has = String.format(Locale.ROOT, "has %.1f", room.minutes());
            return sameNeed
                    ? "at this risk " + need + ", and the longest room that may take "
                            + (cases.length == 1 ? "it " : "them ") + has
                    : room.id() + " comes nearest, where " + need + " and the room " + has;
        });
    }

    static String message(List<String> reasons, List<String> crowdedOut) {
        List<String> parts = new ArrayList<>(firstFew(reasons));
        if (!crowdedOut.isEmpty()) {
            parts.add("the rooms cannot hold every case at this risk: the others fit without "
                    + String.join(", ", firstFew(crowdedOut)));
        }
        return String.join("; ", parts) + "; add a room or minutes, allow more rooms, or raise risk";
    }

    static List<String> firstFew(List<String> all) {
        return all.size() <= MOST_NAMED
                ? all
                : Stream.concat(all.stream().limit(MOST_NAMED), Stream.of("and " + (all.size() - MOST_NAMED) + " more"))
                        .toList();
    }
}
