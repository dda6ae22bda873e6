package dev.headroom.planning.ehr.hl7;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.ehr.Clues;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.handle.Hl7Handle;
import dev.headroom.planning.ehr.terms.Standing;
import dev.headroom.planning.ehr.terms.StatusWords;
import dev.headroom.planning.settings.StatusMeaning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who an SIU puts on its appointment, and whom it takes off. */
final class SiuStaff {
    /** The field of each resource segment that holds its filler status. */
    private static final Map<String, String> STATUS =
            Map.of("AIP", "AIP-12", "AIG", "AIG-14", "AIL", "AIL-12", "AIS", "AIS-10");

    /** What the trigger event does with the resources that a message lists. */
    enum Action {
        LISTS,
        ADDS,
        REMOVES,
        ENDS_THE_BOOKING
    }

    private final Hl7Reading reading;
    private final Hl7Message message;
    private final Action action;
    private final List<Clues.Member> joined = new ArrayList<>();
    private final List<String> left = new ArrayList<>();
    private Hl7Handle.@Nullable Personnel personnel;

    SiuStaff(Hl7Reading reading, Action action) {
        this.reading = reading;
        this.action = action;
        message = reading.message;
        List<String> own = reading.mapping.hl7().provider();
        for (String field : own) {
            if (isEmpty()) {
                list(field, Standing.HELPER);
            }
        }
        if (isEmpty()) {
            usual();
            if (!own.isEmpty() && !isEmpty()) {
                reading.guesses.add(Guess.EMPTY_FIELD);
            }
        }
        if (joined.size() > 1 && joined.get(0).rank() == joined.get(1).rank()) {
            reading.guesses.add(Guess.PROVIDER);
        }
    }

    @Nullable
    String provider() {
        return joined.isEmpty() ? null : joined.get(0).id();
    }

    List<String> everyone() {
        return joined.stream().map(Clues.Member::id).toList();
    }

    Hl7Handle.@Nullable Personnel personnel() {
        return personnel;
    }

    /** Null if the message says nothing of it. */
    Clues.@Nullable Staffing staffing() {
        boolean lists = action == Action.LISTS || action == Action.ENDS_THE_BOOKING;
        return isEmpty() ? null : new Clues.Staffing(lists && !joined.isEmpty(), joined, left);
    }

    private boolean isEmpty() {
        return joined.isEmpty() && left.isEmpty();
    }

    private void usual() {
        list("AIP-3", Standing.HELPER);
        if (joined.isEmpty() && (action == Action.LISTS || action == Action.ENDS_THE_BOOKING)) {
            list("PV1-7", Standing.HELPER);
        }
        if (isEmpty()) {
            // Most general resources are equipment.
            list("AIG-3", Standing.CLINICIAN);
            if (!isEmpty()) {
                reading.guesses.add(Guess.PROVIDER);
            }
        }
    }

    private void list(String field, Standing lowest) {
        String segment = field.substring(0, 3);
        boolean resource = STATUS.containsKey(segment);
        for (int i = 0; i < message.count(segment); i++) {
            String given = reading.own(field, i);
            Standing standing = segment.equals("AIP") || segment.equals("AIG")
                    ? Standing.of(message.names(segment + "-4", i))
                    : Standing.UNSTATED;
            if (given == null || standing.compareTo(lowest) > 0) {
                continue;
            }
            String id = reading.mapping.provider(given);
            if (resource && leaves(segment, i)) {
                if (action != Action.ENDS_THE_BOOKING) {
                    left.add(id);
                }
            } else if (!left.contains(id) || resource) {
                join(new Clues.Member(id, standing.rank()), segment, i);
            }
        }
    }

    private void join(Clues.Member member, String segment, int repeat) {
        if (joined.stream().anyMatch(other -> other.id().equals(member.id()))) {
            return;
        }
        joined.add(member);
        joined.sort(Comparator.comparingInt(Clues.Member::rank));
        String id = segment.equals("AIP") && joined.get(0).equals(member) ? reading.own("AIP-3", repeat) : null;
        if (id != null) {
            personnel = new Hl7Handle.Personnel(
                    member.id(), id, Objects.requireNonNullElse(reading.own("AIP-4", repeat), ""));
        }
    }

    /** A removal that marks no resource means all that it lists. A booking that ends marks them all, and keeps its provider. */
    private boolean leaves(String segment, int repeat) {
        if (action == Action.ENDS_THE_BOOKING) {
            return message.text(segment + "-2", repeat).equalsIgnoreCase("D");
        }
        return isMarkedGone(segment, repeat)
                || (action == Action.REMOVES
                        && !message.text(segment + "-2", repeat).equalsIgnoreCase("X")
                        && STATUS.keySet().stream()
                                .noneMatch(any ->
                                        IntStream.range(0, message.count(any)).anyMatch(i -> isMarkedGone(any, i))));
    }

    private boolean isMarkedGone(String segment, int repeat) {
        StatusMeaning status = StatusWords.meaning(
                message.names(requireNonNull(STATUS.get(segment)), repeat),
                reading.mapping.hl7().statuses());
        return message.text(segment + "-2", repeat).equalsIgnoreCase("D")
                || status == StatusMeaning.CANCELLED
                || status == StatusMeaning.ENTERED_IN_ERROR;
    }
}
