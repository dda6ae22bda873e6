package dev.headroom.planning.text;

import dev.headroom.model.InvalidInputException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops one endless row, or a quotation mark that is never closed, from filling the memory. */
public final class BoundedReader extends FilterReader {
    private final int mostCharacters;
    private long sinceRow;

    public BoundedReader(Reader in, int mostCharacters) {
        super(in);
        this.mostCharacters = mostCharacters;
    }

    public void rowEnded() {
        sinceRow = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        sinceRow += Math.max(count, 0);
        if (sinceRow > mostCharacters) {
            throw new InvalidInputException("the row", "is longer than the limit of " + mostCharacters + " characters");
        }
        return count;
    }
}
