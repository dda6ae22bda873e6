package dev.headroom.streams.clinic.visits;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.visits.ClinicTallies;
import dev.headroom.model.estimate.visits.Tally;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the standing version of each visit, so that a repeat counts once and a correction replaces. */
public final class VisitLedger {
    private final VisitsById visits;
    private final Timeline timeline;
    private final Retention retention;
    private final VisitStatistics learned;
    private final PatientIndex patients;
    private final EstimateFeed feed;

    public VisitLedger(
            VisitsById visits,
            Timeline timeline,
            Retention retention,
            VisitStatistics learned,
            PatientIndex patients,
            EstimateFeed feed) {
        this.patients = patients;
        this.visits = visits;
        this.timeline = timeline;
        this.retention = retention;
        this.learned = learned;
        this.feed = feed;
    }

    @Nullable
    public KeptVisit find(String clinic, String id) {
        return visits.get(clinic, id);
    }

    /**
     * Takes a version of a visit, and tells {@code changed} of the clinic with each version that came or went. Returns why it
     * teaches nothing, if it is too old to be kept.
     */
    public Optional<String> record(
            String clinic, String id, KeptVisit visit, Instant now, BiConsumer<String, KeptVisit> changed) {
        Provider provider = new Provider(clinic, visit.provider());
        InvalidInputException tooMany =
                learned.objection(provider, visit.observation().type());
        Map.Entry<Provider, String> spare = tooMany != null && visit.counts()
                ? spareType(provider, id, visit).orElseThrow(() -> tooMany)
                : null;
        retention.note(clinic, visit);
        boolean kept = !retention.isOver(clinic, visit);
        // Even a version that loses does this, as it would have had it come first.
        if (kept
                && (tooMany == null || spare != null)
                && learned.introduce(provider, visit.observation().type())) {
            feed.changed(provider);
        }
        replace(clinic, id, visit, kept, now, changed);
        if (spare != null) {
            forgetIfEmpty(spare.getKey(), spare.getValue());
        }
        return kept || !visit.counts() ? Optional.empty() : Optional.of(retention.whyOver(clinic, visit));
    }

    /** A type that can make room at a limit: one with no visits, or the one whose only visit this version corrects. */
    private Optional<Map.Entry<Provider, String>> spareType(Provider provider, String id, KeptVisit visit) {
        ClinicTallies tallies = learned.tallies(provider.clinic());
        KeptVisit before = find(provider.clinic(), id);
        if (before != null
                && before.counts()
                && visit.replaces(before)
                && (before.provider().equals(provider.id()) || !learned.isFull(provider))) {
            Tally tally = tallies.find(before.provider(), before.observation().type());
            if (tally != null && tally.size() == 1) {
                return Optional.of(Map.entry(
                        new Provider(provider.clinic(), before.provider()),
                        before.observation().type()));
            }
        }
        return tallies.emptyType(provider.id()).map(type -> Map.entry(provider, type));
    }

    private void forgetIfEmpty(Provider provider, String type) {
        if (learned.forgetIfEmpty(provider, type)) {
            feed.withdraw(provider, type);
        }
    }

    private void replace(
            String clinic,
            String id,
            KeptVisit visit,
            boolean kept,
            Instant now,
            BiConsumer<String, KeptVisit> changed) {
        KeptVisit before = find(clinic, id);
        if (before != null && !visit.replaces(before.stamped(before.stamp().notAfter(now)))) {
            return;
        }
        if (before != null && visit.saysTheSameAs(before)) {
            visits.replace(clinic, id, visit);
            return;
        }
        if (before != null) {
            remove(clinic, id, before);
            changed.accept(clinic, before);
        }
        if (kept) {
            visits.add(clinic, id, visit);
            timeline.put(clinic, id, visit);
            count(clinic, id, visit, 1);
            changed.accept(clinic, visit);
        }
    }

    /** Tells {@code expired} of each visit that goes. */
    public void expireSome(Runnable expired) {
        retention.sweep((clinic, id) -> {
            KeptVisit visit = find(clinic, id);
            if (visit != null) {
                remove(clinic, id, visit);
                expired.run();
                forgetIfEmpty(
                        new Provider(clinic, visit.provider()),
                        visit.observation().type());
            }
        });
    }

    private void remove(String clinic, String id, KeptVisit visit) {
        visits.delete(clinic, id);
        timeline.delete(clinic, id, visit);
        count(clinic, id, visit, -1);
    }

    private void count(String clinic, String id, KeptVisit visit, int sign) {
        patients.count(clinic, id, visit, sign);
        if (visit.counts()) {
            Provider provider = new Provider(clinic, visit.provider());
            learned.count(provider, visit.observation(), sign);
            feed.changed(provider);
        }
    }
}
