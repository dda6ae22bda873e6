package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.SurgeryCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
            SurgeryCase surgery = indexed.problem.cases().get(j);
            double needs = indexed.durations.load(new int[] {j});
            double longest = indexed.problem.rooms().stream()
                    .filter(room -> IndexedRoomProblem.allows(surgery, room))
                    .mapToDouble(Room::minutes)
                    .max()
                    .orElse(0);
            if (longest == 0 || needs > longest) {
                reasons.add(fitsNoRoom(surgery.id(), needs, longest));
            } else {
                crowdedOut.add(surgery.id());
            }
        }
        return message(reasons, crowdedOut);
    }

    /** {@code longest} is 0 for a case that no room may take. */
    static String fitsNoRoom(String id, double needs, double longest) {
        return longest == 0
                ? "case " + id + " fits no room: its list of rooms is empty"
                : String.format(
                        Locale.ROOT,
                        "case %s fits no room: at this risk it needs %.1f minutes, and the longest room that may take it has %.1f",
                        id,
                        needs,
                        longest);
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
