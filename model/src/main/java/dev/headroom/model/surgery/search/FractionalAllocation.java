package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A fractional allocation: how to round it, and where to split the branch that it solves. */
final class FractionalAllocation {
    static final double NEGLIGIBLE = 1e-4;

    private static final double FRACTIONAL = 1e-3;

    private final SearchNode branch;
    private final List<RoomGroup> groups;
    private final List<Master.Share> shares;
    /** By a group's first room: how many of its rooms are open, and how much of each case it holds. */
    private final double[] opened;

    private final double[][] held;

    FractionalAllocation(SearchNode branch, List<RoomGroup> groups, List<Master.Share> shares) {
        this.branch = branch;
        this.groups = groups;
        this.shares = shares;
        shares.sort(Comparator.comparingDouble(share -> -share.amount()));
        opened = new double[branch.indexed.rooms];
        held = new double[branch.indexed.rooms][branch.indexed.cases];
        for (Master.Share share : shares) {
            opened[share.group().first()] += share.amount();
            for (int j : share.cases()) {
                held[share.group().first()][j] += share.amount();
            }
        }
    }

    /** Gives the most open rooms their largest shares. Cases may be left over. */
    int[] rounded() {
        int[] quota = new int[opened.length];
        for (double left = Arrays.stream(opened).sum(); left > FRACTIONAL; left--) {
            groups.stream()
                    .filter(group -> quota[group.first()] < group.rooms.length)
                    .max(Comparator.comparingDouble(group -> opened[group.first()] - quota[group.first()]))
                    .ifPresent(group -> quota[group.first()]++);
        }
        int[] assignment = branch.assignment.clone();
        for (Master.Share share : shares) {
            if (quota[share.group().first()] > 0) {
                int room = share.group().rooms[--quota[share.group().first()]];
                for (int j : share.cases()) {
                    assignment[j] = assignment[j] == IndexedRoomProblem.NOWHERE ? room : assignment[j];
                }
            }
        }
        return assignment;
    }

    /** Two branches that between them hold an equal of every allocation of this one, the more promising first. */
    List<SearchNode> split() {
        SearchNode more = new SearchNode(branch);
        SearchNode less = new SearchNode(branch);
        double total = Arrays.stream(opened).sum();
        if (fraction(total) > FRACTIONAL && total > branch.fewestRooms && total < branch.mostRooms) {
            more.fewestRooms = (int) total + 1;
            less.mostRooms = (int) total;
            return List.of(more, less);
        }
        RoomGroup undecided = groups.stream()
                .filter(group -> !group.open && opened[group.first()] < group.rooms.length)
                .max(Comparator.comparingDouble(group -> fraction(opened[group.first()])))
                .orElse(null);
        if (undecided != null && fraction(opened[undecided.first()]) > FRACTIONAL) {
            int whole = (int) opened[undecided.first()];
            Arrays.stream(undecided.rooms, 0, whole + 1).forEach(more.open::set);
            Arrays.stream(undecided.rooms, whole, undecided.rooms.length).forEach(less::close);
            return opened[undecided.first()] - whole >= 0.5 ? List.of(more, less) : List.of(less, more);
        }
        splitOnCase(more, less);
        return List.of(more, less);
    }

    /** Long cases go first: placing one changes the most. */
    private void splitOnCase(SearchNode with, SearchNode without) {

        RoomGroup bestGroup = groups.get(0);
        int bestCase = IndexedRoomProblem.NOWHERE;
        double bestScore = -1;
        for (RoomGroup group : groups) {
            for (int j = group.free.nextSetBit(0); j >= 0; j = group.free.nextSetBit(j + 1)) {
                double amount = held[group.first()][j];
                double length = branch.indexed.length(j) + 1e-9;
                double score = length * (fraction(amount) + (group.rooms.length > 1 ? 0.01 : 1e-6) * amount);
                if (score > bestScore) {
                    bestScore = score;
                    bestGroup = group;
                    bestCase = j;
                }
            }
        }
        with.assign(bestCase, bestGroup.first());
        for (int room : bestGroup.rooms) {
            without.free[room].clear(bestCase);
        }
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}
