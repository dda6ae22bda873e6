package dev.headroom.services.files.network;

import org.jspecify.annotations.Nullable;

/**
 * Where a network's id comes from, besides its file.
 *
 * @param flagged by {@code --grid}, which outranks the file
 * @param fallback for a command that can do without an id
 */
public record GridName(@Nullable String flagged, @Nullable String fallback) {
    @Nullable
    String choose(@Nullable String inFile) {
        return flagged != null ? flagged : inFile != null ? inFile : fallback;
    }
}
