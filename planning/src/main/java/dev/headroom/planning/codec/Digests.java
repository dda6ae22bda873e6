package dev.headroom.planning.codec;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Digests of stored content. */
public final class Digests {
    private Digests() {}

    public static byte[] sha256(byte[] content) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(content);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
