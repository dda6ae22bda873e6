package dev.headroom.services.files.rows;

import dev.headroom.services.files.table.Vocabulary;
import java.util.List;

/** Turns the rows of one kind of file into events. */
public interface RowReader {
    /** As {@link Vocabulary} takes them. */
    List<String> fields();

    /** Refuses a bad row with an {@link InvalidInputException}. */
    void read(Row row);

    /** Called after the last file, for events that several rows make up. Returns what was wrong with any of those. */
    default List<String> finish() {
        return List.of();
    }
}
