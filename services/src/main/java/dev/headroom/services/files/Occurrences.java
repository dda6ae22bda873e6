package dev.headroom.services.files;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How often one thing was dropped, replaced or assumed, with its first few places and spellings. */
final class Occurrences {
    private static final int SHOWN = 5;

    private final Set<String> places = new LinkedHashSet<>();
    private final Set<String> details = new LinkedHashSet<>();
    private long count;

    void add(Supplier<String> place, @Nullable String detail) {
        count++;
        if (places.size() <= SHOWN) {
            places.add(place.get());
        }
        if (detail != null && details.size() <= SHOWN) {
            details.add(detail);
        }
    }

    String sentence(String noun, String what, String fix) {
        List<String> quoted = details.stream().map(FileReport::quote).toList();
        return FileReport.count(count, noun) + " " + what
                + (details.isEmpty() ? "" : " (" + first(quoted) + ")")
                + (places.size() == 1 ? ", on line " : ", on lines ") + first(places)
                + (fix.isEmpty() ? "" : "; " + fix);
    }

    private static String first(Collection<String> all) {
        return all.stream().limit(SHOWN).collect(Collectors.joining(", ")) + (all.size() > SHOWN ? " and more" : "");
    }
}
