package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.Allocation;
import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.surgery.pricing.Durations;
import dev.headroom.model.surgery.pricing.RunningLoad;
import dev.headroom.model.surgery.pricing.moments.MomentDurations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A problem as arrays. An assignment is the room of each case, by position, or {@link #NOWHERE}. */
public final class IndexedRoomProblem {
    public static final int NOWHERE = RunningLoad.NONE;

    /** Lets a set fit whose load equals the room's minutes but for rounding. */
    private static final double ROUNDING = 1e-10;

    /** The rooms as given. A waiting list is not among them. */
    final List<Room> givenRooms;
    /** By room. */
    public final Durations[] durations;

    final int cases;
    final int rooms;
    /** Each room is longer by one turnover, as each case is, which leaves a room of n cases with n - 1. */
    final double[] capacity;

    final double[] openCost;
    /** By room, then by case. */
    public final double[][] cost;
    /** By room: the cases that it may take and that are not plainly too long for it. */
    public final BitSet[] allowed;
    /** The first room that is interchangeable with this one. */
    final int[] twin;

    private final IndexedCases listed;
    private final double turnover;

    /** A test of a case in a room. */
    interface Placement {
        boolean test(int j, int room);
    }

    private IndexedRoomProblem(
            List<Room> givenRooms,
            double turnover,
            IndexedCases listed,
            Durations[] durations,
            double[] capacity,
            double[] openCost,
            double[][] cost,
            BitSet[] allowed) {
        this.givenRooms = givenRooms;
        this.turnover = turnover;
        this.listed = listed;
        this.durations = durations;
        this.capacity = capacity;
        this.openCost = openCost;
        this.cost = cost;
        this.allowed = allowed;
        cases = listed.ids().size();
        rooms = capacity.length;
        twin = new int[rooms];
        for (int r = 0; r < rooms; r++) {
            while (!interchangeable(twin[r], r)) {
                twin[r]++;
            }
        }
    }

    /** The cases one by one, whoever their surgeons are. */
    public static IndexedRoomProblem of(RoomProblem problem) {
        return of(
                problem,
                IntStream.range(0, problem.cases().size())
                        .mapToObj(j -> new RoomDurations.Work(new int[] {j}, null))
                        .toList(),
                (b, room) -> false);
    }

    /** Each block is a case, with the id of its first. */
    static IndexedRoomProblem of(RoomProblem problem, List<RoomDurations.Work> blocks, Placement barred) {
        Durations[] durations = RoomDurations.of(problem, blocks);
        List<Room> rooms = problem.rooms();
        double turnover = problem.options().turnoverMinutes();
        double[] capacity = rooms.stream()
                .mapToDouble(room -> (room.minutes() + turnover) * (1 + ROUNDING))
                .toArray();
        double[][] cost = new double[rooms.size()][blocks.size()];
        BitSet[] eligible = new BitSet[rooms.size()];
        BitSet[] allowed = new BitSet[rooms.size()];
        for (int r = 0; r < rooms.size(); r++) {
            String id = rooms.get(r).id();
            eligible[r] = new BitSet();
            allowed[r] = new BitSet();
            for (int b = 0; b < blocks.size(); b++) {
                boolean mayGo = !barred.test(b, r);
                for (int j : blocks.get(b).cases()) {
                    SurgeryCase surgery = problem.cases().get(j);
                    cost[r][b] += surgery.costs().getOrDefault(id, 0.0);
                    mayGo &= surgery.rooms() == null || surgery.rooms().contains(id);
                }
                eligible[r].set(b, mayGo);
                allowed[r].set(b, mayGo && durations[r].leastLoad(b) <= capacity[r]);
            }
        }
        List<Durations> distinct = Arrays.stream(durations).distinct().toList();
        IndexedCases listed = new IndexedCases(
                blocks.stream()
                        .map(block -> problem.cases().get(block.cases()[0]).id())
                        .toList(),
                eligible,
                IntStream.range(0, blocks.size())
                        .mapToDouble(b -> distinct.stream()
                                .mapToDouble(each -> each.load(new int[] {b}))
                                .min()
                                .orElseThrow())
                        .toArray());
        double[] openCost = rooms.stream().mapToDouble(Room::openCost).toArray();
        return new IndexedRoomProblem(rooms, turnover, listed, durations, capacity, openCost, cost, allowed);
    }

    IndexedRoomProblem without(Placement barred) {
        BitSet[] left = new BitSet[rooms];
        Arrays.setAll(
                left,
                r -> allowed[r].stream().filter(j -> !barred.test(j, r)).collect(BitSet::new, BitSet::set, BitSet::or));
        return new IndexedRoomProblem(givenRooms, turnover, listed, durations, capacity, openCost, cost, left);
    }

    IndexedRoomProblem withSurcharge(Placement charged, double price) {
        double[][] raised = new double[rooms][];
        Arrays.setAll(
                raised,
                r -> IntStream.range(0, cases)
                        .mapToDouble(j -> cost[r][j] + (charged.test(j, r) ? price : 0))
                        .toArray());
        return new IndexedRoomProblem(givenRooms, turnover, listed, durations, capacity, openCost, raised, allowed);
    }

    /** With one more room, the last, that holds any cases, each at its price. */
    IndexedRoomProblem withWaitingList(IntToDoubleFunction price) {
        double[] capacities = Arrays.copyOf(capacity, rooms + 1);
        capacities[rooms] = Arrays.stream(capacity).sum();
        Durations[] seen = Arrays.copyOf(durations, rooms + 1);
        seen[rooms] = MomentDurations.instant(cases);
        double[][] costs = Arrays.copyOf(cost, rooms + 1);
        costs[rooms] = IntStream.range(0, cases).mapToDouble(price).toArray();
        BitSet[] takes = Arrays.copyOf(allowed, rooms + 1);
        takes[rooms] = new BitSet();
        takes[rooms].set(0, cases);
        return new IndexedRoomProblem(
                givenRooms, turnover, listed, seen, capacities, Arrays.copyOf(openCost, rooms + 1), costs, takes);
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
            if (!fits(members, r)) {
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
        List<String> ids = givenRooms.stream().map(Room::id).toList();
        int[] assignment = emptyAssignment();
        for (int j = 0; j < cases; j++) {
            String id = roomByCase.get(id(j));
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
                        givenRooms.get(r).id(),
                        givenRooms.get(r).minutes(),
                        ids(members),
                        overtimeRisk(r, members),
                        durations[r].mean(members) - turnover,
                        needs(members, r)));
            }
        }
        return open;
    }

    boolean fits(int[] members, int room) {
        return durations[room].fits(members, capacity[room]);
    }

    /** The minutes that the room would have to have for these cases. */
    double needs(int[] members, int room) {
        return durations[room].load(members) - turnover;
    }

    /** By how many minutes the room is too short for these cases; negative if it has some to spare. */
    double lacks(int[] members, int room) {
        return durations[room].load(members) - capacity[room];
    }

    double overtimeRisk(int room, int[] members) {
        return durations[room].overtimeRisk(members, capacity[room]);
    }

    /** The given rooms that may take every one of these cases, however long they are. */
    IntStream roomsFor(int... members) {
        return IntStream.range(0, givenRooms.size())
                .filter(r -> Arrays.stream(members).allMatch(j -> mayTake(r, j)));
    }

    boolean mayTake(int room, int j) {
        return listed.eligible()[room].get(j);
    }

    boolean fitsAlone(int... members) {
        return roomsFor(members).anyMatch(r -> fits(members, r));
    }

    /** The first of these rooms that lacks the fewest minutes for the cases. */
    Optional<Integer> nearest(int[] members, IntStream among) {
        return among.boxed().min(Comparator.comparingDouble(r -> lacks(members, r)));
    }

    /** A case's load on its own, in the room where that is least. */
    double length(int j) {
        return listed.length()[j];
    }

    public String id(int j) {
        return listed.ids().get(j);
    }

    List<String> ids(int[] members) {
        return Arrays.stream(members).mapToObj(this::id).toList();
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
                && durations[a].equals(durations[b])
                && openCost[a] == openCost[b]
                && allowed[a].equals(allowed[b])
                && Arrays.equals(cost[a], cost[b]);
    }
}
