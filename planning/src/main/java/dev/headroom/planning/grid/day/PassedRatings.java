package dev.headroom.planning.grid.day;

import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Warns of forecasts that are more than their plant can give. Either figure may be the wrong one, so neither is changed. */
public final class PassedRatings {
    /** The warnings give their figures to one decimal. */
    private static final double SHOWN_MW = 0.1;

    private PassedRatings() {}

    /** Each warning begins with the number of its interval. */
    public static List<String> in(DayProblem problem) {
        List<String> warnings = new ArrayList<>();
        for (int t = 0; t < problem.intervals().size(); t++) {
            for (String warning : in(problem, problem.intervals().get(t))) {
                warnings.add("interval " + (t + 1) + ": " + warning);
            }
        }
        return warnings;
    }

    static List<String> in(DayProblem problem, DayInterval interval) {
        List<String> warnings = new ArrayList<>();
        for (Farm farm : problem.wind()) {
            double mw = interval.values().getOrDefault(farm.id(), 0.0);
            if (mw > farm.capacityMw() + SHOWN_MW) {
                warnings.add(warning("the forecast for " + farm.id(), mw, "capacity", farm.capacityMw()));
            }
        }
        for (Generator unit : problem.network().source().generators()) {
            Double mw = interval.available().get(unit.index());
            if (mw != null && mw > unit.maxMw() + SHOWN_MW) {
                warnings.add(warning("available." + unit.index(), mw, "PMAX", unit.maxMw()));
            }
        }
        return warnings;
    }

    private static String warning(String field, double mw, String rating, double most) {
        return String.format(
                Locale.ROOT,
                "%s is %.1f MW, above its %s of %.1f; the plan counts on it, so correct one of the two",
                field,
                mw,
                rating,
                most);
    }
}
