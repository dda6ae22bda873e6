package dev.headroom.planning.event;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** A part of a shift in which nobody is given a time. It includes its start and not its end. */
public record ShiftBreak(Instant start, Instant end) {
    private static final int MOST = 24;

    public ShiftBreak {
        if (!end.isAfter(start)) {
            throw new InvalidInputException("end", end, "give a time after the break's start, " + start);
        }
    }

    static ShiftBreak from(Fields fields) {
        return new ShiftBreak(fields.instant("start"), fields.instant("end"));
    }

    static void check(List<ShiftBreak> breaks, Instant opening, Instant closing) {
        Require.count("breaks", breaks.size(), 0, MOST);
        for (int i = 0; i < breaks.size(); i++) {
            ShiftBreak each = breaks.get(i);
            if (each.start.isBefore(opening) || each.end.isAfter(closing)) {
                boolean early = each.start.isBefore(opening);
                throw new InvalidInputException(
                        "breaks[" + i + "]." + (early ? "start" : "end"),
                        early ? each.start : each.end,
                        "give a time from " + opening + " to " + closing);
            }
        }
        Instant covered = opening;
        for (ShiftBreak each :
                breaks.stream().sorted(Comparator.comparing(ShiftBreak::start)).toList()) {
            if (each.start.toEpochMilli() <= covered.toEpochMilli() && each.end.isAfter(covered)) {
                covered = each.end;
            }
        }
        if (covered.toEpochMilli() >= closing.toEpochMilli()) {
            throw new InvalidInputException(
                    "breaks", "cover the whole shift; leave some time to work in, or cancel the shift");
        }
    }
}
