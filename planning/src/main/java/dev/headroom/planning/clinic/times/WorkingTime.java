package dev.headroom.planning.clinic.times;

import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.ShiftBreak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A shift's length and its breaks, which are in order and do not touch. */
public record WorkingTime(double length, List<Window> breaks) {
    public static WorkingTime of(Shift shift) {
        List<Window> breaks = new ArrayList<>();
        for (ShiftBreak each : shift.breaks().stream()
                .sorted(Comparator.comparing(ShiftBreak::start))
                .toList()) {
            Window next = new Window(shift.minutesTo(each.start()), shift.minutesTo(each.end()));
            if (!breaks.isEmpty() && breaks.get(breaks.size() - 1).latest() >= next.earliest()) {
                Window last = breaks.remove(breaks.size() - 1);
                next = new Window(last.earliest(), Math.max(last.latest(), next.latest()));
            }
            breaks.add(next);
        }
        return new WorkingTime(shift.minutesTo(shift.end()), breaks);
    }

    /** Where a start may lie: from each opening to a minute before the next break, or to the end. */
    public List<Window> sessions() {
        List<Window> sessions = new ArrayList<>();
        double from = 0;
        for (Window pause : breaks) {
            if (pause.earliest() > from) {
                sessions.add(new Window(from, Math.max(from, pause.earliest() - 1)));
            }
            from = pause.latest();
        }
        if (from < length) {
            sessions.add(new Window(from, length));
        }
        return sessions;
    }

    public boolean isOpen(double time) {
        return sessions().stream().anyMatch(session -> session.contains(time));
    }

    /** The minutes outside breaks, from the start to a time. */
    public double workedBy(double time) {
        double until = Math.max(0, Math.min(time, length));
        return until
                - breaks.stream()
                        .mapToDouble(pause -> pause.nearest(until) - pause.earliest())
                        .sum();
    }

    /** When this share of the working time has passed. */
    public double after(double share) {
        double time = share * workedBy(length);
        for (Window pause : breaks) {
            time += time >= pause.earliest() - Window.SLACK ? pause.length() : 0;
        }
        return Math.min(time, length);
    }
}
