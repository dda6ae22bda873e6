package dev.headroom.planning.offers;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.model.estimate.visits.DurationEstimate;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What offers need to know of a provider.
 *
 * @param types the provider's own, and some of the clinic's others
 * @param learned the types of which the provider has completed a visit
 * @param typical a booking of whatever type; null for a provider with no history
 * @param correlation of each visit with the next
 */
public record ProviderLengths(
        Map<String, VisitLength> types,
        List<String> learned,
        @Nullable VisitLength typical,
        double correlation,
        TagFit fit) {
    public static final ProviderLengths NONE = new ProviderLengths(Map.of(), List.of(), null, 0, TagFit.NONE);

    private static final int MOST_BORROWED_TYPES = 200;

    /** The types that every instance is told of. */
    public static Set<String> sharedTypes(ProviderEstimates estimates) {
        Set<String> names = new TreeSet<>(estimates.types());
        estimates.clinicTypes().stream()
                .filter(type -> !estimates.types().contains(type))
                .sorted()
                .limit(MOST_BORROWED_TYPES)
                .forEach(names::add);
        return names;
    }

    public static ProviderLengths of(ProviderEstimates estimates) {
        Map<String, VisitLength> types = new TreeMap<>();
        Map<String, Long> bookings = new TreeMap<>();
        for (String type : sharedTypes(estimates)) {
            DurationEstimate estimate = estimates.of(type, null);
            types.put(type, VisitLength.of(estimate));
            if (!estimate.restsOnDefaults()) {
                bookings.put(type, estimate.completed() + estimate.noShows());
            }
        }
        VisitLength typical = bookings.isEmpty()
                ? null
                : VisitLength.mixed(
                        bookings.keySet().stream().map(types::get).toList(),
                        bookings.values().stream().mapToDouble(count -> count).toArray());
        return new ProviderLengths(
                types,
                List.copyOf(bookings.keySet()),
                typical,
                estimates.correlations().at(1),
                estimates.tagFit());
    }
}
