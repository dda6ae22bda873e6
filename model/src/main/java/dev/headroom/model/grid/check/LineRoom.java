package dev.headroom.model.grid.check;

/** The MW by which a line's flow could rise, and fall, before it or its margin for errors met a limit. */
public record LineRoom(double aboveMw, double belowMw) {
    static final LineRoom UNLIMITED = new LineRoom(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
}
