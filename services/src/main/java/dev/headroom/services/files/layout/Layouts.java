package dev.headroom.services.files.layout;

import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.Vocabulary;
import java.util.Collections;
import java.util.Set;

/** Recognises a publisher's layout. */
public final class Layouts {
    private Layouts() {}

    /** A user who names a column of times reads the file in their own way, and one who names the values keeps those. */
    public static Columns recognise(
            Columns columns, SeriesRole role, String startField, FileOptions options, Set<String> mapped) {
        if (!Collections.disjoint(mapped, Vocabulary.TIMES)) {
            return columns;
        }

        Columns recognised = Entsoe.recognise(columns, role, startField)
                .or(() -> Ercot.recognise(columns, role, options.zone() != null))
                .or(() -> Aemo.recognise(columns, role))
                .orElse(columns);
        for (String field : mapped) {
            FieldSource own = columns.fields().get(field);
            recognised = own == null ? recognised : recognised.with(field, own);
        }
        return recognised;
    }
}
