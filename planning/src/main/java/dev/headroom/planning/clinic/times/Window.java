package dev.headroom.planning.clinic.times;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The times from one to another, both included. */
public record Window(double earliest, double latest) {
    static final Window ALWAYS = new Window(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Sums of minutes differ in their last digits, by far less than a millisecond. */
    static final double SLACK = 1e-9;

    public static Window at(double time) {
        return new Window(time, time);
    }

    public boolean contains(double time) {
        return time >= earliest - SLACK && time <= latest + SLACK;
    }

    public double nearest(double time) {
        return Math.max(earliest, Math.min(latest, time));
    }

    public double length() {
        return latest - earliest;
    }

    /** The parts of the windows that lie in this one. */
    public List<Window> cut(List<Window> windows) {
        return windows.stream()
                .filter(other -> other.earliest <= latest + SLACK && other.latest >= earliest - SLACK)
                .map(other -> new Window(other.nearest(earliest), other.nearest(latest)))
                .toList();
    }

    /** Of windows in time order, the one closest to the time. */
    public static Window closest(List<Window> windows, double time) {
        return Collections.min(windows, Comparator.comparingDouble(window -> Math.abs(window.nearest(time) - time)));
    }
}
