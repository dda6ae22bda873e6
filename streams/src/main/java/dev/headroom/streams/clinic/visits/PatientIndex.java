package dev.headroom.streams.clinic.visits;

import dev.headroom.model.estimate.patients.TagFit;
import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.clinic.visits.PatientHistories;
import dev.headroom.planning.clinic.visits.PatientVisit;
import dev.headroom.planning.clinic.visits.Provider;
import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.offers.OfferState;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The completed visits that name a patient, by clinic and keyed hash. An entry comes and goes with its visit. */
public final class PatientIndex {
    public static final TableSpec<PatientVisit> TABLE = new TableSpec<>("clinic-patients", PatientVisit.CODEC);

    private final Task task;
    private final Table<PatientVisit> table;
    private final VisitStatistics learned;

    public PatientIndex(Task task, VisitStatistics learned) {
        this.task = task;
        this.learned = learned;
        table = task.table(TABLE);
    }

    /** For one use, as it remembers each provider's fit. */
    public PatientHistories of(String clinic) {
        Map<String, TagFit> fits = new HashMap<>();
        return new PatientHistories() {
            @Override
            public TagFit fit(String provider) {
                return fits.computeIfAbsent(
                        provider,
                        id -> learned.estimates(new Provider(clinic, id)).tagFit());
            }

            @Override
            public List<PatientVisit> visitsOf(String patient) {
                List<PatientVisit> visits = new ArrayList<>();
                table.scan(Keys.prefix(clinic, patient), (key, visit) -> visits.add(visit) && visits.size() < LATEST);
                return visits;
            }
        };
    }

    /** Enters a visit, or with a {@code sign} of -1 takes it out. */
    void count(String clinic, String id, KeptVisit visit, int sign) {
        String patient = visit.patient();
        if (patient == null || !visit.observation().came()) {
            return;
        }
        String key = Keys.of(clinic, patient, PatientVisit.recency(visit), id);
        if (sign > 0) {
            table.put(key, PatientVisit.of(visit));
        } else {
            table.delete(key);
        }
        task.publish(
                Topic.OFFER_STATE,
                OfferState.visitKey(clinic, patient, id, visit),
                sign > 0 ? OfferState.value(PatientVisit.of(visit)) : null);
    }
}
