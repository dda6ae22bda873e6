package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of file, and the headers by which they are known. */
public final class Vocabulary {
    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Map<String, List<String>> spellings = new LinkedHashMap<>();
    private final Map<String, String> fieldsByKey = new HashMap<>();
    private final Map<String, String> mapped = new LinkedHashMap<>();

    /**
     * The words for a table's fields.
     *
     * @param fields each a field's name, then any other headers for it in order of preference, separated by bars
     * @param mapped the user's own header for a field, or for a point
     */
    public Vocabulary(List<String> fields, Map<String, String> mapped) {

        for (String field : fields) {
            List<String> names = List.of(field.split("\\|"));
            spellings.put(names.get(0), names.stream().map(Vocabulary::key).toList());
        }
        spellings.forEach((field, keys) -> keys.forEach(key -> fieldsByKey.putIfAbsent(key, field)));
        mapped.forEach((name, header) -> this.mapped.put(Objects.requireNonNullElse(field(name), name), header));
        // A header that the user gave to one field no longer names any other.
        List<String> taken = mapped.values().stream().map(Vocabulary::key).toList();
        spellings.replaceAll((field, keys) -> this.mapped.containsKey(field)
                ? List.of(key(this.mapped.get(field)))
                : keys.stream().filter(key -> !taken.contains(key)).toList());
    }

    /** A name or keyword without its letter case, spaces and punctuation. */
    public static String key(String name) {
        return NOISE.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    public Set<String> fields() {
        return spellings.keySet();
    }

    @Nullable
    public String field(String name) {
        return fieldsByKey.get(key(name));
    }

    int fieldsNamed(List<String> header) {
        Set<String> keys = header.stream().map(Vocabulary::key).collect(Collectors.toSet());
        return (int) spellings.values().stream()
                .filter(names -> !Collections.disjoint(names, keys))
                .count();
    }

    Columns columns(List<String> header, boolean pointByDefault) {
        List<String> keys = header.stream().map(Vocabulary::key).toList();
        Map<String, Integer> positions = new HashMap<>();
        spellings.forEach((field, names) -> names.stream()
                .filter(keys::contains)
                .findFirst()
                .ifPresent(name -> {
                    if (keys.indexOf(name) != keys.lastIndexOf(name)) {
                        throw new InvalidInputException(field, "has two columns; rename or remove one");
                    }
                    positions.put(field, keys.indexOf(name));
                }));
        Map<Integer, String> others = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            if (!positions.containsValue(i) && !keys.get(i).isEmpty()) {
                others.put(i, header.get(i));
            }
        }
        mapped.forEach((name, from) -> others.replaceAll((i, other) -> other.equalsIgnoreCase(from) ? name : other));
        return new Columns(header, positions, others, pointByDefault);
    }

    void requireMapped(Columns columns) {
        mapped.forEach((field, header) -> {
            if (columns.header().stream().noneMatch(name -> key(name).equals(key(header)))) {
                throw new InvalidInputException("--column " + field, header, "the file has no such header");
            }
        });
    }
}
