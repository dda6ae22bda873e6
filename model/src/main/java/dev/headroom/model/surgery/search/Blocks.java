package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.Room;
import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import dev.headroom.model.surgery.SurgeryCase;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Restates a problem that has options as one that has none, so that the search need not know of them.
 *
 * <p>A surgeon's cases become one block. Every case and every room grows by one turnover, which leaves a room of n cases
 * with n - 1. A block that is to have a room to itself becomes one that exactly fills the longest room it can have.
 */
public final class Blocks {
    /** The cases one by one, with turnover added to them and to the rooms. */
    final IndexedRoomProblem padded;

    final RoomProblem given;
    /** Each block's cases, by position. */
    final List<int[]> members;
    /** The blocks that the search sees, in its order. The others fit no room. */
    private final List<Integer> searched = new ArrayList<>();
    /** By block, the minutes of the room that it is to have to itself. */
    private final Map<Integer, Double> ownMinutes = new HashMap<>();

    public Blocks(RoomProblem given) {
        this.given = given;
        padded = IndexedRoomProblem.of(padded(given));
        members = bySurgeon(given);
        // A negative correlation can make room for a block that does not fit alone.
        boolean mayFitBesideOthers =
                !given.options().ownRooms() && given.correlations().stream().anyMatch(pair -> pair.r() < 0);
        List<Integer> tooLong = new ArrayList<>();
        for (int b = 0; b < members.size(); b++) {
            (mayFitBesideOthers || fitsAlone(members.get(b)) ? searched : tooLong).add(b);
        }
        if (given.options().ownRooms()) {
            reserveRooms(tooLong);
        }
    }

    /** The problem to search: each block is a case, with the id of its first. */
    public RoomProblem problem() {
        return new RoomProblem(
                padded.problem.rooms(),
                searched.stream().map(this::asCase).toList(),
                correlations(),
                given.risk(),
                given.model(),
                given.timeLimitSeconds());
    }

    /** What leaving each out counts for: its cases, and a little less if it would run over anyway. */
    public int[] weights() {
        return searched.stream()
                .mapToInt(b -> 2 * members.get(b).length - (ownMinutes.containsKey(b) ? 1 : 0))
                .toArray();
    }

    /** The room that most of each block's cases had, by the block's id. */
    public Map<String, String> roomByBlock(Map<String, String> roomByCase) {
        Map<String, String> roomByBlock = new HashMap<>();
        for (int[] block : members) {
            padded.ids(block).stream()
                    .map(roomByCase::get)
                    .filter(Objects::nonNull)
                    .collect(Collectors.groupingBy(room -> room, LinkedHashMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .ifPresent(most -> roomByBlock.put(id(block), most.getKey()));
        }
        return roomByBlock;
    }

    boolean areAllSearched() {
        return searched.size() == members.size();
    }

    String id(int[] block) {
        return given.cases().get(block[0]).id();
    }

    boolean allows(int j, int room) {
        return IndexedRoomProblem.allows(given.cases().get(j), given.rooms().get(room));
    }

    /** The rooms that may take every one of these cases. */
    IntStream roomsFor(int[] cases) {
        return IntStream.range(0, padded.rooms).filter(r -> Arrays.stream(cases).allMatch(j -> allows(j, r)));
    }

    boolean fits(int[] cases, int room) {
        return padded.durations.load(cases) <= padded.capacity[room];
    }

    boolean fitsAlone(int[] cases) {
        return roomsFor(cases).anyMatch(r -> fits(cases, r));
    }

    /** Those with the fewest rooms choose first, then the longest. Among rooms of one length the search decides. */
    private void reserveRooms(List<Integer> tooLong) {
        BitSet taken = new BitSet();
        tooLong.sort(
                Comparator.<Integer>comparingLong(b -> roomsFor(members.get(b)).count())
                        .thenComparingDouble(b -> -padded.durations.load(members.get(b))));
        for (int b : tooLong) {
            roomsFor(members.get(b))
                    .filter(r -> !taken.get(r))
                    .boxed()
                    .max(Comparator.comparingDouble(r -> padded.capacity[r]))
                    .ifPresent(r -> {
                        taken.set(r);
                        ownMinutes.put(b, padded.problem.rooms().get(r).minutes());
                        searched.add(b);
                    });
        }
    }

    private SurgeryCase asCase(int b) {
        int[] block = members.get(b);
        Double own = ownMinutes.get(b);
        List<String> rooms = new ArrayList<>();
        Map<String, Double> costs = new HashMap<>();
        roomsFor(block).forEach(r -> {
            Room room = padded.problem.rooms().get(r);
            if (own == null || room.minutes() == own) {
                rooms.add(room.id());
                costs.put(
                        room.id(),
                        Arrays.stream(block).mapToDouble(j -> padded.cost[r][j]).sum());
            }
        });
        return new SurgeryCase(id(block), own == null ? padded.durations.mean(block) : own, sd(b), rooms, costs);
    }

    private double sd(int b) {
        return ownMinutes.containsKey(b) ? 0 : Math.sqrt(padded.durations.variance(members.get(b)));
    }

    private List<Correlation> correlations() {
        List<Correlation> pairs = new ArrayList<>();
        double[] sd = searched.stream().mapToDouble(this::sd).toArray();
        for (int a = 0; padded.durations.correlated && a < sd.length; a++) {
            for (int b = 0; b < a; b++) {
                double shared = 0;
                for (int i : members.get(searched.get(a))) {
                    for (int j : members.get(searched.get(b))) {
                        shared += padded.durations.covariance[i][j];
                    }
                }
                if (shared != 0 && sd[a] > 0 && sd[b] > 0) {
                    pairs.add(new Correlation(b, a, Math.max(-1, Math.min(1, shared / (sd[a] * sd[b])))));
                }
            }
        }
        return pairs;
    }

    private static RoomProblem padded(RoomProblem given) {
        double turnover = given.options().turnoverMinutes();
        return new RoomProblem(
                given.rooms().stream()
                        .map(room -> new Room(room.id(), room.minutes() + turnover, room.openCost()))
                        .toList(),
                given.cases().stream()
                        .map(c -> new SurgeryCase(c.id(), c.mean() + turnover, c.sd(), c.rooms(), c.costs()))
                        .toList(),
                given.correlations(),
                given.risk(),
                given.model(),
                given.timeLimitSeconds());
    }

    private static List<int[]> bySurgeon(RoomProblem given) {
        RoomOptions options = given.options();
        Map<String, Integer> firstCase = new HashMap<>();
        Map<Integer, List<Integer>> blocks = new LinkedHashMap<>();
        for (int j = 0; j < given.cases().size(); j++) {
            String surgeon = options.surgeonOf(given.cases().get(j).id());
            Integer first = surgeon == null ? null : firstCase.putIfAbsent(surgeon, j);
            blocks.computeIfAbsent(first == null ? j : first, key -> new ArrayList<>())
                    .add(j);
        }
        return blocks.values().stream()
                .map(block -> block.stream().mapToInt(j -> j).toArray())
                .toList();
    }
}
