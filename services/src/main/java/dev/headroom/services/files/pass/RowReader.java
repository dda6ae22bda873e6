package dev.headroom.services.files.pass;

import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.table.Columns;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns the rows of one kind of file into events. */
public interface RowReader {
    /** As {@link Vocabulary} takes them. */
    List<String> fields();

    /** Finds the fields that a header's words alone do not show. It says nothing, since a look ahead calls it too. */
    default Columns arrange(Columns columns, FileOptions options) {
        return columns;
    }

    /** The fields that no row of this table could do without, and that it lacks. */
    List<String> missing(MappedTable table);

    /** Returns what reads the table's rows, and refuses a bad one with an {@link InvalidInputException}. */
    Consumer<Row> open(MappedTable table);

    /** Where the reader enters each event, if a later one may replace it. */
    default Optional<Repeats> repeats() {
        return Optional.empty();
    }

    /** Called after the last file, for events that several rows make up. Returns what was wrong with any of those. */
    default List<String> finish() {
        return List.of();
    }
}
