package dev.headroom.services.files.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that stands above a table's rows, and the first few of those.
 *
 * @param units the row of units, or no cells if there is none
 * @param sample the first rows, from which to tell what a column of doubtful name holds
 */
public record Heading(
        String fileName, Form form, List<String> titles, List<String> names, List<String> units, List<Line> sample) {
    public enum Form {
        COMMAS,
        TABS,
        OTHER_TEXT,
        SHEET,
        JSON,
        /** One of the tables in a report of AEMO's market management system. */
        MMS;

        /** Whether a decimal comma is unlikely, so that 1.234 needs no second thought. */
        public boolean hasDecimalPoints() {
            return this == COMMAS || this == JSON || this == MMS;
        }
    }

    /** A column with no header goes by its number. */
    public String name(int position) {
        return names.get(position).isEmpty() ? "column " + (position + 1) : names.get(position);
    }

    public String unit(int position) {
        return position < units.size() ? units.get(position) : "";
    }

    public IntStream positions() {
        return IntStream.range(0, names.size());
    }

    /** The columns of that name: as it is written if there are any, and else without its case and punctuation. */
    public List<Integer> find(String name) {
        List<Integer> exact = positions()
                .filter(i -> name(i).equalsIgnoreCase(name.strip()))
                .boxed()
                .toList();
        String key = Vocabulary.key(name);
        return !exact.isEmpty()
                ? exact
                : positions()
                        .filter(i -> Vocabulary.key(name(i)).equals(key))
                        .boxed()
                        .toList();
    }

    /** The first column that has one of these names, or -1. */
    public int first(String... candidates) {
        return Stream.of(candidates)
                .flatMap(name -> find(name).stream())
                .findFirst()
                .orElse(-1);
    }

    /** The sample's cells in one column, without the empty ones. */
    public List<String> sampled(int position) {
        return sample.stream()
                .map(line -> line.cell(position).text())
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
