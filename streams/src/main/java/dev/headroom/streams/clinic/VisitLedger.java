package dev.headroom.streams.clinic;

import dev.headroom.streams.store.Keys;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps the standing version of each visit, so that a repeat counts once and a correction replaces. */
final class VisitLedger {
    static final TableSpec<KeptVisit> TABLE = new TableSpec<>("clinic-visits", KeptVisit.CODEC, false);

    private final Table<KeptVisit> visits;
    private final Timeline timeline;
    private final Retention retention;
    private final Learned learned;
    private final EstimateFeed feed;

    VisitLedger(Table<KeptVisit> visits, Timeline timeline, Retention retention, Learned learned, EstimateFeed feed) {
        this.visits = visits;
        this.timeline = timeline;
        this.retention = retention;
        this.learned = learned;
        this.feed = feed;
    }

    @Nullable
    KeptVisit find(String clinic, String id) {
        return visits.get(Keys.of(clinic, id));
    }

    /** Takes a version of a visit, and tells {@code changed} of the clinic with each version that came or went. */
    void record(String clinic, String id, KeptVisit visit, BiConsumer<String, KeptVisit> changed) {
        retention.note(clinic, visit);
        boolean kept = !retention.isOver(clinic, visit);
        Provider provider = new Provider(clinic, visit.provider());
        // Even a version that loses does this, as it would have had it come first.
        if (kept && learned.introduce(provider, visit.observation().type())) {
            feed.changed(provider);
        }
        KeptVisit before = find(clinic, id);
        if (before != null && !visit.replaces(before)) {
            return;
        }
        if (before != null && visit.saysTheSameAs(before)) {
            visits.put(Keys.of(clinic, id), visit);
            return;
        }
        if (before != null) {
            remove(clinic, id, before);
            changed.accept(clinic, before);
        }
        if (kept) {
            visits.put(Keys.of(clinic, id), visit);
            timeline.put(clinic, id, visit);
            count(clinic, visit, 1);
            changed.accept(clinic, visit);
        }
    }

    void expireSome() {
        retention.sweep((clinic, id) -> {
            KeptVisit visit = find(clinic, id);
            if (visit != null) {
                remove(clinic, id, visit);
                Provider provider = new Provider(clinic, visit.provider());
                if (learned.forgetIfEmpty(provider, visit.observation().type())) {
                    feed.withdraw(provider, visit.observation().type());
                }
            }
        });
    }

    private void remove(String clinic, String id, KeptVisit visit) {
        visits.delete(Keys.of(clinic, id));
        timeline.delete(clinic, id, visit);
        count(clinic, visit, -1);
    }

    private void count(String clinic, KeptVisit visit, int sign) {
        if (visit.counts()) {
            Provider provider = new Provider(clinic, visit.provider());
            learned.count(provider, visit.observation(), sign);
            feed.changed(provider);
        }
    }
}
