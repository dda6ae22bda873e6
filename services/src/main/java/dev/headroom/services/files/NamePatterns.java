package dev.headroom.services.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names that a user gave, in any letter case. A star is any text, and commas may part several. */
public final class NamePatterns {
    private final Map<String, Pattern> patterns = new LinkedHashMap<>();

    NamePatterns(List<String> names) {
        // A header may itself hold a comma, so the whole text is a name too.
        names.forEach(name -> patterns.put(
                name,
                Pattern.compile(
                        Stream.concat(Stream.of(name), Arrays.stream(name.split(",", -1)))
                                .map(NamePatterns::expression)
                                .collect(Collectors.joining("|")),
                        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)));
    }

    public boolean isEmpty() {
        return patterns.isEmpty();
    }

    public boolean matches(String name) {
        return !isEmpty()
                && patterns.values().stream()
                        .anyMatch(pattern -> pattern.matcher(name).matches());
    }

    /** Those of the user's names that fit none of these. */
    public List<String> unmatched(Collection<String> names) {
        return patterns.entrySet().stream()
                .filter(entry -> names.stream().noneMatch(entry.getValue().asMatchPredicate()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String expression(String name) {
        return Arrays.stream(name.strip().split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }
}
