package dev.headroom.streams.clinic.visits;

import dev.headroom.model.estimate.visits.Observation;
import dev.headroom.model.estimate.visits.ProviderEstimates;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.surgery.PastVisits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Lets the other domains of a task's clinics read its visits. */
public final class KeptVisits {
    private final VisitLedger ledger;
    private final Timeline timeline;
    private final VisitStatistics learned;
    private final List<BiConsumer<String, KeptVisit>> listeners = new ArrayList<>();

    public KeptVisits(VisitLedger ledger, Timeline timeline, VisitStatistics learned) {
        this.ledger = ledger;
        this.timeline = timeline;
        this.learned = learned;
    }

    public @Nullable KeptVisit find(String clinic, String id) {
        return ledger.find(clinic, id);
    }

    /** Tells of the clinic with each version of a visit that comes or goes, in the midst of its event. */
    public void onChange(BiConsumer<String, KeptVisit> listener) {
        listeners.add(listener);
    }

    public void changed(String clinic, KeptVisit visit) {
        listeners.forEach(listener -> listener.accept(clinic, visit));
    }

    public PastVisits of(String clinic) {
        return new PastVisits() {
            @Override
            public Set<String> providers() {
                return learned.tallies(clinic).providers();
            }

            @Override
            public boolean hasSeen(String provider, String type) {
                var tally = learned.tallies(clinic).find(provider, type);
                return tally != null && !tally.isEmpty();
            }

            @Override
            public ProviderEstimates estimates(String provider) {
                return learned.tallies(clinic).estimates(provider, List.of());
            }

            @Override
            public List<Observation> latest(String provider, int most) {
                return timeline.latest(new Provider(clinic, provider), most);
            }
        };
    }
}
