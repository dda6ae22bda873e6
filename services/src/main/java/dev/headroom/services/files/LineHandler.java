package dev.headroom.services.files;

import dev.headroom.model.InvalidInputException;

/** Takes a file's rows in order. */
interface LineHandler {
    void row(Columns columns, Line line);

    /** A row that could not even be split into cells. */
    void unreadable(long line, InvalidInputException fault);
}
