package dev.headroom.services.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import picocli.CommandLine.Option;

/** The flags that fit a site's own table to Headroom's fields. */
public final class Mapping {
    public static final List<String> ROW_FLAGS = List.of("--value", "--keep", "--leave", "--where", "--mapping");

    @Option(
            names = {"--column", "--map"},
            paramLabel = "FIELD=HEADER",
            description = "The column that holds a field or a point; A+B joins two. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--set",
            paramLabel = "FIELD=VALUE",
            description = "A field's value for every row. May be repeated.")
    private Map<String, String> constants = new LinkedHashMap<>();

    @Option(
            names = "--value",
            paramLabel = "FIELD:WORD=VALUE",
            description = "What a word of the file means, as in status:LWBS=no-show. May be repeated.")
    private Map<String, String> values = new LinkedHashMap<>();

    @Option(names = "--keep", paramLabel = "POINT", description = "Read only these points of a series; * is any text.")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--leave", paramLabel = "HEADER", description = "A column or a point not to read; * is any text.")
    private List<String> left = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "HEADER=VALUE",
            description = "Read only the rows with this value, or with != those without it. May be repeated.")
    private List<String> conditions = new ArrayList<>();

    public Map<String, String> columns() {
        return columns;
    }

    public Map<String, String> constants() {
        return constants;
    }

    /** Keyed {@code FIELD:WORD}. */
    public Map<String, String> values() {
        return values;
    }

    public NamePatterns kept() {
        return new NamePatterns(kept);
    }

    public NamePatterns left() {
        return new NamePatterns(left);
    }

    public List<String> conditions() {
        return conditions;
    }

    /** Both together. Where they name the same field or word, this one holds. */
    Mapping over(Mapping stored) {
        Mapping both = new Mapping();
        for (Mapping each : List.of(stored, this)) {
            both.columns.putAll(each.columns);
            both.constants.putAll(each.constants);
            both.values.putAll(each.values);
            both.kept.addAll(each.kept);
            both.left.addAll(each.left);
            both.conditions.addAll(each.conditions);
        }
        return both;
    }

    /** Empty when none of these flags is used, so that the journal still knows files that were imported without them. */
    String describeRowFlags() {
        return values.isEmpty() && kept.isEmpty() && left.isEmpty() && conditions.isEmpty()
                ? ""
                : List.of(new TreeMap<>(values), new TreeSet<>(kept), new TreeSet<>(left), new TreeSet<>(conditions))
                        .toString();
    }
}
