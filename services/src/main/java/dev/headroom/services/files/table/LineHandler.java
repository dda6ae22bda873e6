package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;

/** Takes a file's rows in order. */
public interface LineHandler {
    void row(Columns columns, Line line);

    /** A row that could not even be split into cells. */
    void unreadable(long line, InvalidInputException fault);
}
