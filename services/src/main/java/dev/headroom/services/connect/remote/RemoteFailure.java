package dev.headroom.services.connect.remote;

import java.time.Duration;

/** A call that failed. Its message quotes no answer, which could name a patient, and no secret. */
public final class RemoteFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final Duration retryAfter;

    public RemoteFailure(String message) {
        this(message, 0, Duration.ZERO);
    }

    RemoteFailure(String message, int status, Duration retryAfter) {
        super(message, null, false, false);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    /** 0 unless the server refused. */
    public int status() {
        return status;
    }

    public Duration retryAfter() {
        return retryAfter;
    }
}
