package dev.headroom.services.files.table;

import dev.headroom.services.files.stated.TimeLabel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where each field stands in a table.
 *
 * @param others the columns that are no field, by position, with the names that they have as points of a wide series
 */
public record Columns(
        Heading heading,
        Map<String, FieldSource> fields,
        Map<Integer, String> others,
        @Nullable KnownLayout layout) {
    public boolean has(String field) {
        return fields.containsKey(field);
    }

    public Cell cell(Line line, String field) {
        FieldSource source = fields.get(field);
        return source == null ? Cell.EMPTY : source.reader().apply(line);
    }

    /** Empty if the field has no column. */
    public String header(String field) {
        FieldSource source = fields.get(field);
        return source == null ? "" : heading.name(source.position());
    }

    /** What the row of units says of a field. */
    public String unit(String field) {
        FieldSource source = fields.get(field);
        return source == null ? "" : heading.unit(source.position());
    }

    public List<String> sampled(String field) {
        return heading.sample().stream()
                .map(line -> cell(line, field).text())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    public Columns with(String field, FieldSource source) {
        Map<String, FieldSource> more = new HashMap<>(fields);
        more.put(field, source);
        Map<Integer, String> fewer = new LinkedHashMap<>(others);
        source.positions().forEach(fewer::remove);
        return new Columns(heading, more, fewer, layout);
    }

    /** The same, with one field's column taken for another field, or for none. */
    public Columns moving(String from, @Nullable String to) {
        Map<String, FieldSource> rest = new HashMap<>(fields);
        FieldSource source = rest.remove(from);
        if (source != null && to != null) {
            rest.put(to, source);
        }
        return new Columns(heading, rest, others, layout);
    }

    /** Gives a field that has no column the first other one whose header, as a key, and whose first cells both fit. */
    public Columns adopting(String field, String headers, Predicate<List<String>> cells) {
        return has(field)
                ? this
                : others.keySet().stream()
                        .filter(position -> Vocabulary.key(
                                        TimeLabel.of(heading.name(position)).name())
                                .matches(headers))
                        .filter(position -> cells.test(heading.sampled(position)))
                        .findFirst()
                        .map(position -> with(field, FieldSource.at(position)))
                        .orElse(this);
    }

    public Columns in(KnownLayout recognised, Map<Integer, String> points) {
        return new Columns(heading, fields, points, recognised);
    }
}
