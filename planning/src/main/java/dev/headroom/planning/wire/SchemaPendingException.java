package dev.headroom.planning.wire;

/** The registry is not answering, which is no fault of the record that needs it. */
public final class SchemaPendingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SchemaPendingException(String why) {
        super(why, null, false, false);
    }
}
