package dev.headroom.model.grid.matlab;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The fields of a case that are not read, although they could change MATPOWER's DC optimal power flow. */
final class LeftOutFields {
    private static final int MOST_UNKNOWN = 20;

    /** Labels, and the results that a solved case is saved with. */
    private static final Set<String> HARMLESS = Set.of(
            "version", "bus_name", "gen_name", "branch_name", "gentype", "genfuel", "areas", "f", "et", "success");

    private static final Map<String, String> MEANINGS = Map.ofEntries(
            Map.entry("A", "extra linear constraints"),
            Map.entry("l", "the lower bounds of extra linear constraints"),
            Map.entry("u", "the upper bounds of extra linear constraints"),
            Map.entry("N", "extra costs"),
            Map.entry("Cw", "the linear weights of extra costs"),
            Map.entry("H", "the quadratic weights of extra costs"),
            Map.entry("fparm", "the shapes of extra costs"),
            Map.entry("z0", "the starting values of extra variables"),
            Map.entry("zl", "the lower bounds of extra variables"),
            Map.entry("zu", "the upper bounds of extra variables"),
            Map.entry("if", "interface flow limits"),
            Map.entry("reserves", "zonal reserve requirements"),
            Map.entry("dclinecost", "the costs of HVDC flows"),
            Map.entry("softlims", "the prices at which limits may be passed"),
            Map.entry("userfcn", "callbacks that extend the problem"));

    private static final Pattern EMPTY = Pattern.compile("[\\[\\]{}\\s,;]*+");

    /** The scanner has emptied every string. */
    private static final Pattern TEXT = Pattern.compile("[\\[\\]{}\\s,;']*+");

    private final Set<String> fields = new LinkedHashSet<>();
    private int unknown;

    /** Notes an assignment to a field, or to a part of it. */
    void note(String field, String value) {
        boolean known = MEANINGS.containsKey(field);
        boolean inert = (known ? EMPTY : TEXT).matcher(value).matches();
        if (!inert && !HARMLESS.contains(field) && (known || unknown <= MOST_UNKNOWN) && fields.add(field) && !known) {
            unknown++;
        }
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int named = 0;
        for (String field : fields) {
            String meaning = MEANINGS.get(field);
            if (meaning != null) {
                warnings.add("mpc." + field + " (" + meaning + ") is left out, so MATPOWER's answer may differ");
            } else if (named++ < MOST_UNKNOWN) {
                warnings.add(
                        "mpc." + Statement.shortName(field) + " is not a table that Headroom knows, and is left out");
            } else {
                warnings.add("further unknown tables, from mpc." + Statement.shortName(field) + " on, are left out");
            }
        }
        return warnings;
    }
}
