package dev.headroom.model.surgery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Explains why the cases do not all fit, and finds as many as do. */
final class Shortfall {
    private static final int MOST_NAMED = 10;

    private final Theatre theatre;
    private final int[] assignment;
    private final int branches;

    /** Searches again with one more room, which takes anything at a price above every other cost. */
    Shortfall(Theatre theatre, Effort effort, int[] start) {
        this.theatre = theatre;
        Theatre widened = theatre.withWaitingList(Math.ceil(2 * new Incumbent(theatre).ceiling()));
        Search search = new Search(widened, effort);
        int[] allWaiting = new int[theatre.cases];
        Arrays.fill(allWaiting, theatre.rooms);
        search.incumbent().offer(allWaiting);
        search.run(start, FirstFit.prices(widened));
        assignment = Objects.requireNonNullElse(search.incumbent().assignment(), allWaiting);
        branches = search.branches();
    }

    int[] assignment() {
        return assignment;
    }

    int branches() {
        return branches;
    }

    List<Allocation.OpenRoom> rooms() {
        return theatre.openRooms(assignment);
    }

    List<String> unplaced() {
        return theatre.ids(Theatre.members(assignment, theatre.rooms));
    }

    String message() {
        List<String> reasons = new ArrayList<>();
        List<String> crowdedOut = new ArrayList<>();
        for (int j : Theatre.members(assignment, theatre.rooms)) {
            SurgeryCase surgery = theatre.problem.cases().get(j);
            double needs = theatre.durations.load(new int[] {j});
            double longest = theatre.problem.rooms().stream()
                    .filter(surgery::allows)
                    .mapToDouble(Room::minutes)
                    .max()
                    .orElse(0);
            if (longest == 0) {
                reasons.add("case " + surgery.id() + " fits no room: its list of rooms is empty");
            } else if (needs > longest) {
                reasons.add(String.format(
                        Locale.ROOT,
                        "case %s fits no room: at this risk it needs %.1f minutes, and the longest room that may take it has %.1f",
                        surgery.id(),
                        needs,
                        longest));
            } else {
                crowdedOut.add(surgery.id());
            }
        }
        List<String> parts = new ArrayList<>(firstFew(reasons));
        if (!crowdedOut.isEmpty()) {
            parts.add("the rooms cannot hold every case at this risk: the others fit without "
                    + String.join(", ", firstFew(crowdedOut)));
        }
        return String.join("; ", parts) + "; add a room or minutes, allow more rooms, or raise risk";
    }

    private static List<String> firstFew(List<String> all) {
        return all.size() <= MOST_NAMED
                ? all
                : Stream.concat(all.stream().limit(MOST_NAMED), Stream.of("and " + (all.size() - MOST_NAMED) + " more"))
                        .toList();
    }
}
