package dev.headroom.model.surgery.search;

import static dev.headroom.model.surgery.search.IndexedRoomProblem.NOWHERE;

import dev.headroom.model.surgery.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Says which work has no room or runs over the risk, and what would help. */
final class BlockText {
    private static final String SPLIT =
            "move some of a provider's cases to another day, or name a team in parallelProviders";

    private final Blocks blocks;
    private final int[] assignment;

    BlockText(Blocks blocks, int[] assignment) {
        this.blocks = blocks;
        this.assignment = assignment;
    }

    String shortfall() {
        List<String> reasons = new ArrayList<>();
        List<String> crowdedOut = new ArrayList<>();
        boolean several = false;
        for (int[] block : blocks.members) {
            List<String> out = blocks.padded.ids(
                    Arrays.stream(block).filter(j -> assignment[j] == NOWHERE).toArray());
            if (out.isEmpty()) {
                continue;
            }
            several |= block.length > 1;
            if (blocks.fitsAlone(block)) {
                crowdedOut.addAll(out);
            } else {
                reasons.add(whyNoRoom(block)
                        + (block.length > 1 ? ", which leaves out " + String.join(", ", Shortfall.firstFew(out)) : ""));
            }
        }
        String overRisk = roomsOverRisk();
        return Shortfall.message(reasons, crowdedOut)
                + (several ? ", or " + SPLIT : "")
                + (overRisk.isEmpty() ? "" : "; " + overRisk);
    }

    /** Empty when every room meets the risk. */
    String roomsOverRisk() {
        List<String> rooms = new ArrayList<>();
        boolean several = false;
        for (int r = 0; r < blocks.padded.rooms; r++) {
            int[] held = IndexedRoomProblem.members(assignment, r);
            if (!blocks.fits(held, r)) {
                Room room = blocks.given.rooms().get(r);
                several |= held.length > 1;
                rooms.add(String.format(
                        Locale.ROOT,
                        "%s is over the risk, with a chance of overtime of %.0f%%: it has %.0f minutes for %s alone, and would need %.0f",
                        room.id(),
                        100 * blocks.padded.overtimeRisk(r, held),
                        room.minutes(),
                        name(held),
                        needs(held)));
            }
        }
        return rooms.isEmpty()
                ? ""
                : String.join("; ", Shortfall.firstFew(rooms)) + "; staff for a longer day"
                        + (several ? ", " + SPLIT : "");
    }

    private String whyNoRoom(int[] block) {
        OptionalDouble longest = blocks.roomsFor(block)
                .mapToDouble(r -> blocks.given.rooms().get(r).minutes())
                .max();
        if (block.length == 1) {
            return Shortfall.fitsNoRoom(blocks.id(block), needs(block), longest.orElse(0));
        }
        return longest.isEmpty()
                ? name(block) + " must share a room, and no room may take them all"
                : String.format(
                        Locale.ROOT,
                        "%s must share a room: at this risk they need %.1f minutes, and the longest room that may take them has %.1f",
                        name(block),
                        needs(block),
                        longest.getAsDouble());
    }

    private String name(int[] cases) {
        return cases.length == 1
                ? "case " + blocks.id(cases)
                : "the " + cases.length + " cases of " + blocks.given.options().surgeonOf(blocks.id(cases));
    }

    private double needs(int[] cases) {
        return blocks.padded.durations.load(cases) - blocks.given.options().turnoverMinutes();
    }
}
