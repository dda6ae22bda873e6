package dev.headroom.services.files.table;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.Mapping;
import dev.headroom.services.files.NamePatterns;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.stated.TimeLabel;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one kind of file, and the headers by which they are known. */
public final class Vocabulary {
    public static final Set<String> TIMES = Set.of("start", "end", "time", "date", "period");

    /** A line such as "Unit,kW" above the header must not be taken for it. */
    private static final Set<String> ALSO_IN_TITLES = Set.of("unit", "timeZone", "dstFlag");

    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Map<String, List<String>> spellings = new LinkedHashMap<>();
    private final Map<String, String> fieldsByKey = new HashMap<>();
    private final Map<String, String> mapped = new LinkedHashMap<>();
    private final NamePatterns left;

    /** @param fields each a field's name, then any other headers for it in order of preference, separated by bars */
    public Vocabulary(List<String> fields, Mapping mapping) {
        for (String field : fields) {
            List<String> names = List.of(field.split("\\|"));
            spellings.put(names.get(0), names.stream().map(Vocabulary::key).toList());
        }
        spellings.forEach((field, keys) -> keys.forEach(key -> fieldsByKey.putIfAbsent(key, field)));
        mapping.columns().forEach((name, header) -> mapped.put(Objects.requireNonNullElse(field(name), name), header));
        left = mapping.left();
    }

    /** A name or keyword without its letter case, spaces and punctuation. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c > '~') {
                return NOISE.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                        .replaceAll("")
                        .toLowerCase(Locale.ROOT);
            }
            if (Character.isLetterOrDigit(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    public Set<String> fields() {
        return spellings.keySet();
    }

    public @Nullable String field(String name) {
        return fieldsByKey.get(key(name));
    }

    /** The user's own header for each field or point that has one. */
    public Map<String, String> mapped() {
        return mapped;
    }

    int fieldsNamed(List<String> header) {
        Set<String> keys = header.stream()
                .flatMap(name -> Stream.of(key(name), key(TimeLabel.of(name).name())))
                .collect(Collectors.toSet());
        return (int) fields().stream()
                .filter(field -> !ALSO_IN_TITLES.contains(field) && !Collections.disjoint(keys, keys(field)))
                .count();
    }

    Columns columns(Heading heading) {
        Map<String, FieldSource> found = new HashMap<>();
        // A header that the user gave to one field or point no longer names any other.
        Set<Integer> taken = new HashSet<>();
        mapped.forEach((name, header) -> {
            List<Integer> positions = positions(name, header, heading);
            taken.addAll(positions);
            if (fields().contains(name) && !positions.isEmpty()) {
                found.put(
                        name,
                        positions.size() == 1
                                ? FieldSource.at(positions.get(0))
                                : FieldSource.joined(positions, TIMES.contains(name) ? " " : "."));
            }
        });
        Map<Integer, String> others = new LinkedHashMap<>();
        heading.positions()
                .filter(i ->
                        taken.contains(i) || (!key(heading.names().get(i)).isEmpty() && !left.matches(heading.name(i))))
                .forEach(i -> others.put(i, heading.name(i)));
        List<Integer> free =
                others.keySet().stream().filter(i -> !taken.contains(i)).toList();
        for (String field : fields()) {
            if (!mapped.containsKey(field)) {
                recognise(field, heading, free).ifPresent(position -> found.put(field, FieldSource.at(position)));
            }
        }
        found.values().forEach(source -> source.positions().forEach(others::remove));
        return new Columns(heading, found, others, null);
    }

    private List<String> keys(String field) {
        String header = mapped.get(field);
        return header == null
                ? spellings.getOrDefault(field, List.of())
                : List.of(key(header), key(header.split("\\+", 2)[0]));
    }

    /** The column that the user named, or else each of those that a plus sign joins; none if any is missing. */
    private static List<Integer> positions(String name, String header, Heading heading) {
        List<List<Integer>> parts = (heading.find(header).isEmpty()
                        ? Arrays.stream(header.split("\\+", -1))
                        : Stream.of(header))
                .map(heading::find)
                .toList();
        return parts.contains(List.<Integer>of())
                ? List.of()
                : parts.stream().map(part -> only(name, part)).toList();
    }

    /** A plain header comes before one that adds a zone or a unit, and of those UTC before the others. */
    private Optional<Integer> recognise(String field, Heading heading, List<Integer> free) {
        for (String key : keys(field)) {
            List<Integer> plain =
                    free.stream().filter(i -> key(heading.name(i)).equals(key)).toList();
            if (!plain.isEmpty()) {
                return Optional.of(only(field, plain));
            }
        }
        if (!TIMES.contains(field) && !field.equals("mw")) {
            return Optional.empty();
        }
        return free.stream()
                .filter(i -> keys(field)
                        .contains(key(
                                field.equals("mw")
                                        ? PowerUnit.without(heading.name(i))
                                        : TimeLabel.of(heading.name(i)).name())))
                .min(Comparator.comparing(i -> !key(heading.name(i)).endsWith("utc")));
    }

    private static int only(String field, List<Integer> positions) {
        if (positions.size() > 1) {
            throw new InvalidInputException(field, "has two columns; rename or remove one");
        }
        return positions.get(0);
    }
}
