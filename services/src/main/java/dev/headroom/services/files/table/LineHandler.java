package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Remark;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a file's tables and their rows in order. */
public interface LineHandler {
    /** Returns what takes the rows under a header, or refuses them all with an {@link InvalidInputException}. */
    Consumer<Line> table(Columns columns);

    /** A row that could not even be split into cells. A look ahead leaves it to the main pass. */
    default void unreadable(long line, InvalidInputException fault) {}

    default void remark(Remark remark, long line, @Nullable String detail) {}
}
