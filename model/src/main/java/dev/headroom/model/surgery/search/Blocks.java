package dev.headroom.model.surgery.search;

import dev.headroom.model.surgery.RoomOptions;
import dev.headroom.model.surgery.RoomProblem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Restates a problem that has surgeons as one that has none, so that the search need not know of them.
 *
 * <p>A surgeon's cases become one block. A block that is to have a room to itself becomes one that exactly fills the
 * room that comes nearest to holding it.
 */
public final class Blocks {
    /** The cases one by one. */
    final IndexedRoomProblem padded;

    final RoomProblem given;
    /** Each block's cases, by position. */
    final List<int[]> members;
    /** The blocks that the search sees, in its order. The others fit no room. */
    private final List<Integer> searched = new ArrayList<>();
    /** By block, a room like the one that it is to have to itself. */
    private final Map<Integer, Integer> ownRoom = new HashMap<>();

    public Blocks(RoomProblem given) {
        this.given = given;
        padded = IndexedRoomProblem.of(given);
        members = bySurgeon(given);
        // A negative correlation can make room for a block that does not fit alone.
        boolean mayFitBesideOthers =
                !given.options().ownRooms() && given.correlations().stream().anyMatch(pair -> pair.r() < 0);
        List<Integer> tooLong = new ArrayList<>();
        for (int b = 0; b < members.size(); b++) {
            (mayFitBesideOthers || padded.fitsAlone(members.get(b)) ? searched : tooLong).add(b);
        }
        if (given.options().ownRooms()) {
            reserveRooms(tooLong);
        }
    }

    /** The problem to search: each block is a case, with the id of its first. */
    public IndexedRoomProblem problem() {
        if (searched.size() == padded.cases && ownRoom.isEmpty()) {
            return padded;
        }
        return IndexedRoomProblem.of(
                given,
                searched.stream().map(this::work).toList(),
                (place, room) -> isBarred(searched.get(place), room));
    }

    /** What leaving each out counts for: its cases, and a little less if it would run over anyway. */
    public int[] weights() {
        return searched.stream()
                .mapToInt(b -> 2 * members.get(b).length - (ownRoom.containsKey(b) ? 1 : 0))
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

    /** Those with the fewest rooms choose first, then the longest. Among rooms that serve alike the search decides. */
    private void reserveRooms(List<Integer> tooLong) {
        BitSet taken = new BitSet();
        Map<Integer, Double> leastNeed = new HashMap<>();
        for (int b : tooLong) {
            int[] block = members.get(b);
            leastNeed.put(
                    b,
                    padded.roomsFor(block)
                            .mapToDouble(r -> padded.needs(block, r))
                            .min()
                            .orElse(0));
        }
        tooLong.sort(Comparator.<Integer>comparingLong(
                        b -> padded.roomsFor(members.get(b)).count())
                .thenComparingDouble(b -> -leastNeed.getOrDefault(b, 0.0)));
        for (int b : tooLong) {
            padded.nearest(members.get(b), padded.roomsFor(members.get(b)).filter(r -> !taken.get(r)))
                    .ifPresent(r -> {
                        taken.set(r);
                        ownRoom.put(b, r);
                        searched.add(b);
                    });
        }
    }

    private RoomDurations.Work work(int b) {
        Integer own = ownRoom.get(b);
        return new RoomDurations.Work(
                members.get(b),
                own == null
                        ? null
                        : given.rooms().get(own).minutes() + given.options().turnoverMinutes());
    }

    private boolean isBarred(int b, int room) {
        Integer own = ownRoom.get(b);
        return own != null
                && (padded.capacity[room] != padded.capacity[own]
                        || padded.needs(members.get(b), room) != padded.needs(members.get(b), own));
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
