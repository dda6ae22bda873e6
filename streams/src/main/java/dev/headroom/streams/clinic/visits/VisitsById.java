package dev.headroom.streams.clinic.visits;

import dev.headroom.planning.clinic.visits.KeptVisit;
import dev.headroom.planning.codec.Keys;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Kept visits by clinic and id. Ids that look like serial numbers have a table of their own, where neighbours share a record.
 * Scattered ids, such as UUIDs, would pay for that search and gain nothing. Release 0.1 kept both kinds in the first table.
 */
public final class VisitsById {
    private static final TableSpec<KeptVisit> ANY =
            new TableSpec<>("clinic-visits", KeptVisit.CODEC, TableSpec.Use.LEDGER);
    private static final TableSpec<KeptVisit> NUMBERED =
            new TableSpec<>("clinic-numbered-visits", KeptVisit.CODEC, TableSpec.Use.NUMBERED_LEDGER);
    public static final List<TableSpec<?>> TABLES = List.of(ANY, NUMBERED);

    // These two decide where a visit is stored, so they never change.
    private static final int LONGEST_NUMBERED = 24;
    private static final int FEWEST_DIGITS = 4;

    private final Table<KeptVisit> any;
    private final Table<KeptVisit> numbered;

    public VisitsById(Task task) {
        any = task.table(ANY);
        numbered = task.table(NUMBERED);
    }

    @Nullable
    KeptVisit get(String clinic, String id) {
        String key = Keys.of(clinic, id);
        KeptVisit visit = isNumbered(id) ? numbered.get(key) : null;
        return visit != null ? visit : any.get(key);
    }

    /** For an id that is not kept. */
    void add(String clinic, String id, KeptVisit visit) {
        (isNumbered(id) ? numbered : any).put(Keys.of(clinic, id), visit);
    }

    /** For an id that is kept. */
    void replace(String clinic, String id, KeptVisit visit) {
        holder(clinic, id).put(Keys.of(clinic, id), visit);
    }

    void delete(String clinic, String id) {
        holder(clinic, id).delete(Keys.of(clinic, id));
    }

    private Table<KeptVisit> holder(String clinic, String id) {
        return isNumbered(id) && any.get(Keys.of(clinic, id)) == null ? numbered : any;
    }

    private static boolean isNumbered(String id) {
        boolean numbered = id.length() >= FEWEST_DIGITS && id.length() <= LONGEST_NUMBERED;
        for (int i = id.length() - FEWEST_DIGITS; numbered && i < id.length(); i++) {
            numbered = id.charAt(i) >= '0' && id.charAt(i) <= '9';
        }
        return numbered;
    }
}
