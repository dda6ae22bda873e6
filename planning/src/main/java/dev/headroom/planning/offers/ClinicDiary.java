package dev.headroom.planning.offers;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.planning.clinic.visits.PatientHistories;
import dev.headroom.planning.clinic.visits.PatientVisit;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.ehr.ledger.ShiftGathering;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.ClinicSettings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** One clinic's part of the {@link OfferState}, for the span of one request. */
public final class ClinicDiary implements PatientHistories {
    private static final int PAGE = 200;

    /** The topic's last values, in the order of their keys. */
    public interface Store {
        Optional<String> find(String key);

        /** Up to {@code most} of the keys that start with {@code prefix}, from {@code prefix + from} on, with their values. */
        List<Map.Entry<String, String>> list(String prefix, String from, int most);
    }

    private final Store store;
    private final String clinic;
    private final ClinicSettings settings;
    private final Map<String, Optional<ProviderLengths>> providers = new HashMap<>();

    public ClinicDiary(Store store, String clinic, ClinicSettings settings) {
        this.store = store;
        this.clinic = clinic;
        this.settings = settings;
    }

    public Optional<ProviderLengths> lengths(String provider) {
        return providers.computeIfAbsent(
                provider,
                id -> store.find(OfferState.providerKey(clinic, id))
                        .map(json -> OfferState.read(json, ProviderLengths.class)));
    }

    @Override
    public TagFit fit(String provider) {
        return lengths(provider).orElse(ProviderLengths.NONE).fit();
    }

    @Override
    public List<PatientVisit> visitsOf(String patient) {
        return store.list(OfferState.visitsOf(clinic, patient), "", LATEST).stream()
                .map(entry -> OfferState.read(entry.getValue(), PatientVisit.class))
                .toList();
    }

    /** The shifts that reach into a span: those that have been booked, and the working hours in which none has. */
    List<Opening> openings(@Nullable String provider, Instant from, Instant to) {
        List<Opening> openings = booked(provider, from.minus(Shift.LONGEST), to.plus(Span.LONGEST));
        Set<String> working = new TreeSet<>(settings.providerHours().keySet());
        openings.forEach(opening -> working.add(opening.provider()));
        if (provider != null && lengths(provider).isPresent()) {
            working.add(provider);
        }
        LocalDate last = LocalDate.ofInstant(to, ZoneOffset.UTC);
        for (LocalDate day : LocalDate.ofInstant(from.minus(Span.LONGEST), ZoneOffset.UTC)
                .datesUntil(last.plusDays(1))
                .toList()) {
            hours(day, working, provider)
                    .forEach((id, spans) -> spans.stream()
                            .filter(span -> openings.stream()
                                    .noneMatch(other -> other.provider().equals(id)
                                            && overlaps(
                                                    other,
                                                    span.start().plusMillis(1),
                                                    span.end().minusMillis(1))))
                            .map(span -> Opening.empty(
                                    ShiftGathering.shiftId(id, span.start()),
                                    id,
                                    span.start(),
                                    span.length().toMillis() / 60_000.0,
                                    settings))
                            .toList()
                            .forEach(openings::add));
        }
        return openings.stream().filter(opening -> overlaps(opening, from, to)).toList();
    }

    private List<Opening> booked(@Nullable String provider, Instant from, Instant to) {
        String prefix = OfferState.shiftsOf(clinic);
        List<Opening> found = new ArrayList<>();
        scan(prefix, Keys.time(from), (key, json) -> {
            String[] parts = key.split("/", 3);
            boolean soonEnough = !Keys.timeOf(parts[0]).isAfter(to);
            if (soonEnough && (provider == null || parts[1].equals(Topic.keyPart(provider)))) {
                found.add(OfferState.read(json, Opening.class));
            }
            return soonEnough;
        });
        return found;
    }

    private Map<String, List<Span>> hours(LocalDate day, Set<String> working, @Nullable String only) {
        Map<String, List<Span>> hours = new TreeMap<>();
        working.stream()
                .filter(id -> only == null || only.equals(id))
                .forEach(id -> hours.put(id, ShiftGathering.configuredHours(settings, id, day)));
        scan(OfferState.hoursOf(clinic, day.toString()), only == null ? "" : only, (id, json) -> {
            if (only == null || only.equals(id)) {
                hours.put(id, OfferState.read(json, DayHours.class).shifts());
            }
            return only == null;
        });
        return hours;
    }

    /** Gives each key without the prefix, for as long as the visitor says true. */
    private void scan(String prefix, String first, BiPredicate<String, String> visitor) {
        String from = first;
        for (int found = PAGE; found == PAGE; ) {
            List<Map.Entry<String, String>> page = store.list(prefix, from, PAGE);
            for (Map.Entry<String, String> entry : page) {
                String rest = entry.getKey().substring(prefix.length());
                if (!visitor.test(rest, entry.getValue())) {
                    return;
                }
                from = rest + "\0";
            }
            found = page.size();
        }
    }

    private static boolean overlaps(Opening opening, Instant from, Instant to) {
        return !opening.start().isAfter(to)
                && !opening.at(opening.hours().length()).isBefore(from);
    }
}
