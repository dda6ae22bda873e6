package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.surgery.pricing.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A problem as arrays. An assignment is the room of each case, by position, or {@link #NOWHERE}. */
public final class IndexedRoomProblem {
    public static final int NOWHERE = -1;

    /** Lets a set fit whose load equals the room's minutes but for rounding. */
    private static final double ROUNDING = 1e-10;

    public final RoomProblem problem;
    public final Durations durations;
    final int cases;
    final int rooms;
    final double[] capacity;
    final double[] openCost;
    /** By room, then by case. */
    public final double[][] cost;
    /** By room: the cases that it may take and that are not plainly too long for it. */
    public final BitSet[] allowed;
    /** The first room that is interchangeable with this one. */
    final int[] twin;

    /** A test of a case in a room. */
    interface Placement {
        boolean test(int j, int room);
    }

    private IndexedRoomProblem(
            RoomProblem problem,
            Durations durations,
            double[] capacity,
            double[] openCost,
            double[][] cost,
            BitSet[] allowed) {
        this.problem = problem;
        this.durations = durations;
        this.capacity = capacity;
        this.openCost = openCost;
        this.cost = cost;
        this.allowed = allowed;
        cases = durations.count;
        rooms = capacity.length;
        twin = new int[rooms];
        for (int r = 0; r < rooms; r++) {
            while (!interchangeable(twin[r], r)) {
                twin[r]++;
            }
        }
    }

    public static IndexedRoomProblem of(RoomProblem problem) {
        Durations durations = new Durations(problem);
        List<Room> rooms = problem.rooms();
        double[] capacity = rooms.stream()
                .mapToDouble(room -> room.minutes() * (1 + ROUNDING))
                .toArray();
        double[][] cost = new double[rooms.size()][durations.count];
        BitSet[] allowed = new BitSet[rooms.size()];
        double relief = Arrays.stream(durations.relief).sum();
        for (int r = 0; r < rooms.size(); r++) {
            allowed[r] = new BitSet();
            for (int j = 0; j < durations.count; j++) {
                SurgeryCase surgery = problem.cases().get(j);
                double leastLoad = Math.max(surgery.mean(), durations.load(new int[] {j}) - relief);
                cost[r][j] = surgery.costs().getOrDefault(rooms.get(r).id(), 0.0);
                allowed[r].set(j, allows(surgery, rooms.get(r)) && leastLoad <= capacity[r]);
            }
        }
        double[] openCost = rooms.stream().mapToDouble(Room::openCost).toArray();
        return new IndexedRoomProblem(problem, durations, capacity, openCost, cost, allowed);
    }

    IndexedRoomProblem without(Placement barred) {
        BitSet[] left = new BitSet[rooms];
        Arrays.setAll(
                left,
                r -> allowed[r].stream().filter(j -> !barred.test(j, r)).collect(BitSet::new, BitSet::set, BitSet::or));
        return new IndexedRoomProblem(problem, durations, capacity, openCost, cost, left);
    }

    IndexedRoomProblem withSurcharge(Placement charged, double price) {
        double[][] raised = new double[rooms][];
        Arrays.setAll(
                raised,
                r -> IntStream.range(0, cases)
                        .mapToDouble(j -> cost[r][j] + (charged.test(j, r) ? price : 0))
                        .toArray());
        return new IndexedRoomProblem(problem, durations, capacity, openCost, raised, allowed);
    }

    /** With one more room, the last, that holds any cases, each at its price. */
    IndexedRoomProblem withWaitingList(IntToDoubleFunction price) {
        double[] capacities = Arrays.copyOf(capacity, rooms + 1);
        capacities[rooms] = 1
                + 2
                        * IntStream.range(0, cases)
                                .mapToDouble(j -> durations.load(new int[] {j}))
                                .sum();
        double[][] costs = Arrays.copyOf(cost, rooms + 1);
        costs[rooms] = IntStream.range(0, cases).mapToDouble(price).toArray();
        BitSet[] takes = Arrays.copyOf(allowed, rooms + 1);
        takes[rooms] = new BitSet();
        takes[rooms].set(0, cases);
        return new IndexedRoomProblem(problem, durations, capacities, Arrays.copyOf(openCost, rooms + 1), costs, takes);
    }

    /** The cost of opening a room for these cases. */
    public double cost(int room, int[] members) {
        double total = openCost[room];
        for (int j : members) {
            total += cost[room][j];
        }
        return total;
    }

    /** Infinite unless every case is in a room that may take it and every room fits. */
    public double cost(int[] assignment) {
        for (int j = 0; j < cases; j++) {
            if (assignment[j] == NOWHERE || !allowed[assignment[j]].get(j)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double total = 0;
        for (int r = 0; r < rooms; r++) {
            int[] members = members(assignment, r);
            if (durations.load(members) > capacity[r]) {
                return Double.POSITIVE_INFINITY;
            }
            total += members.length == 0 ? 0 : cost(r, members);
        }
        return total;
    }

    /** Every price in the problem. */
    DoubleStream prices() {
        return DoubleStream.concat(Arrays.stream(openCost), Arrays.stream(cost).flatMapToDouble(Arrays::stream));
    }

    /** The prices of one case in the rooms that may take it. */
    DoubleStream pricesOf(int j) {
        return IntStream.range(0, rooms).filter(r -> allowed[r].get(j)).mapToDouble(r -> cost[r][j]);
    }

    int[] emptyAssignment() {
        int[] assignment = new int[cases];
        Arrays.fill(assignment, NOWHERE);
        return assignment;
    }

    /** Whatever part of an earlier allocation still applies. */
    public int[] assignment(Map<String, String> roomByCase) {
        List<String> ids = problem.rooms().stream().map(Room::id).toList();
        int[] assignment = emptyAssignment();
        for (int j = 0; j < cases; j++) {
            String id = roomByCase.get(problem.cases().get(j).id());
            int room = id == null ? NOWHERE : ids.indexOf(id);
            assignment[j] = room >= 0 && allowed[room].get(j) ? room : NOWHERE;
        }
        return assignment;
    }

    public List<Allocation.OpenRoom> openRooms(int[] assignment) {
        List<Allocation.OpenRoom> open = new ArrayList<>();
        for (int r = 0; r < rooms; r++) {
            int[] members = members(assignment, r);
            if (members.length > 0) {
                open.add(new Allocation.OpenRoom(
                        problem.rooms().get(r).id(),
                        problem.rooms().get(r).minutes(),
                        ids(members),
                        overtimeRisk(r, members),
                        durations.mean(members),
                        durations.load(members)));
            }
        }
        return open;
    }

    double overtimeRisk(int room, int[] members) {
        double spare = capacity[room] - durations.mean(members);
        double sd = Math.sqrt(durations.variance(members));
        if (sd == 0) {
            return spare < 0 ? 1 : 0;
        }
        return problem.model().risk(spare / sd);
    }

    List<String> ids(int[] members) {
        return Arrays.stream(members).mapToObj(j -> problem.cases().get(j).id()).toList();
    }

    static int[] members(int[] assignment, int room) {
        int[] members = new int[assignment.length];
        int size = 0;
        for (int j = 0; j < assignment.length; j++) {
            if (assignment[j] == room) {
                members[size++] = j;
            }
        }
        return Arrays.copyOf(members, size);
    }

    private boolean interchangeable(int a, int b) {
        return capacity[a] == capacity[b]
                && openCost[a] == openCost[b]
                && allowed[a].equals(allowed[b])
                && Arrays.equals(cost[a], cost[b]);
    }

    static boolean allows(SurgeryCase surgery, Room room) {
        return surgery.rooms() == null || surgery.rooms().contains(room.id());
    }
}
