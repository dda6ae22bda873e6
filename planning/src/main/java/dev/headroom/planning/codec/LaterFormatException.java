package dev.headroom.planning.codec;

/** A later release wrote the value. Passing it over would lose it, so whoever meets one stops. */
public final class LaterFormatException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public LaterFormatException(int found, int known) {
        super("a stored value has format " + found + ", and this release reads up to " + known
                + "; run the release that wrote it, or a later one");
    }
}
