package dev.headroom.services;

import org.jspecify.annotations.Nullable;

/** Something that a command needs, such as a port, a folder or a broker, cannot be had. The message says what to do. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
