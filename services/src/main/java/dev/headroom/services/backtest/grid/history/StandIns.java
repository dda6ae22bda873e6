package dev.headroom.services.backtest.grid.history;

import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.services.files.FileReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the plans that were made on another model than the one asked for, as happens while history is short. */
public final class StandIns {
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    public void count(String asked, PublishedDispatch plan) {
        ModelChoice used = plan.model();
        if (used != null && !asked.equals(used.type())) {
            counts.merge(used.type() + " stood in for " + asked, 1, Integer::sum);
        }
    }

    public List<String> notes() {
        return counts.entrySet().stream()
                .map(count -> "While history was short, " + count.getKey() + " in "
                        + FileReport.count(count.getValue(), "interval") + ".")
                .toList();
    }
}
