package dev.headroom.model.grid.matlab;

/** MATLAB that the reader cannot evaluate. Whoever catches it knows the line, and whether that matters. */
final class NotUnderstood extends Exception {
    private static final long serialVersionUID = 1;

    NotUnderstood(String why) {
        super(why, null, false, false);
    }
}
