package dev.headroom.services;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises a full disk, which Java, RocksDB and Kafka report only in the system's words. */
public final class FullDisk {
    private static final Pattern WORDS =
            Pattern.compile("No space left on device|not enough space on the disk|Disk quota exceeded");

    private FullDisk() {}

    public static boolean caused(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(cause ->
                        WORDS.matcher(String.valueOf(cause.getMessage())).find());
    }
}
