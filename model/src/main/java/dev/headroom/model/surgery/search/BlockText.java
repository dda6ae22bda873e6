package dev.headroom.model.surgery.search;

import static dev.headroom.model.surgery.search.IndexedRoomProblem.NOWHERE;

import dev.headroom.model.surgery.Room;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
            if (blocks.padded.fitsAlone(block)) {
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
            if (!blocks.padded.fits(held, r)) {
                Room room = blocks.given.rooms().get(r);
                several |= held.length > 1;
                rooms.add(String.format(
                        Locale.ROOT,
                        "%s is over the risk, with a chance of overtime of %.0f%%: it has %.0f minutes for %s alone, and would need %.0f",
                        room.id(),
                        100 * blocks.padded.overtimeRisk(r, held),
                        room.minutes(),
                        name(held),
                        blocks.padded.needs(held, r)));
            }
        }
        return rooms.isEmpty()
                ? ""
                : String.join("; ", Shortfall.firstFew(rooms)) + "; staff for a longer day"
                        + (several ? ", " + SPLIT : "");
    }

    private String whyNoRoom(int[] block) {
        return block.length == 1
                ? Shortfall.fitsNoRoom(blocks.padded, block[0])
                : name(block) + " must share a room"
                        + Shortfall.nearestMiss(blocks.padded, block)
                                .map(miss -> ": " + miss)
                                .orElse(", and no room may take them all");
    }

    private String name(int[] cases) {
        return cases.length == 1
                ? "case " + blocks.id(cases)
                : "the " + cases.length + " cases of " + blocks.given.options().surgeonOf(blocks.id(cases));
    }
}
