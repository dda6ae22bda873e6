package dev.headroom.model.grid.matlab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the statements of a case have assigned so far: its tables, and the variables beside them. */
final class CaseScope {
    static final Set<String> TABLES = Set.of("baseMVA", "bus", "gen", "branch", "gencost", "dcline");

    private static final long MOST_VALUES = 20_000_000;
    private static final int MOST_VARIABLES = 10_000;
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi", Math.PI,
            "Inf", Double.POSITIVE_INFINITY,
            "inf", Double.POSITIVE_INFINITY,
            "true", 1.0,
            "false", 0.0);

    final Map<String, List<TableRow>> tables = new HashMap<>();

    /** The variable whose fields the tables are; empty where each table is a variable of its own. */
    String struct = "mpc";

    /** Empty for a variable whose value could not be worked out. */
    private final Map<String, Optional<Cells>> variables = new HashMap<>();

    private long spent;

    /** A null value makes the variable unknown, which is an error only if it is then used. */
    void assign(Statement statement, String name, @Nullable Cells value) {
        variables.put(name, Optional.ofNullable(value));
        if (variables.size() > MOST_VARIABLES) {
            throw statement.refused("a case may have " + MOST_VARIABLES + " variables at most, so remove some");
        }
    }

    /** As MATPOWER's {@code define_constants}: every column name gets its usual meaning back. */
    void defineConstants() {
        ColumnNames.ALL.keySet().forEach(variables::remove);
    }

    boolean assigned(String name) {
        return variables.containsKey(name);
    }

    Cells variable(String name) throws NotUnderstood {
        if (!assigned(name) && CONSTANTS.containsKey(name)) {
            return Cells.of(CONSTANTS.get(name));
        }
        if (!assigned(name) && ColumnNames.ALL.containsKey(name)) {
            return Cells.of(ColumnNames.ALL.get(name));
        }
        return variables.getOrDefault(name, Optional.empty()).orElseThrow(() -> unknown(name));
    }

    List<TableRow> table(String name) throws NotUnderstood {
        List<TableRow> rows = tables.get(name);
        if (rows == null) {
            throw unknown("mpc." + name);
        }
        return rows;
    }

    /** Counts values that are about to be computed, which bounds the time and memory that a case can take. */
    void spend(long values) throws NotUnderstood {
        if (values > MOST_VALUES - spent) {
            throw new NotUnderstood("the case computes more than " + MOST_VALUES + " values");
        }
        spent += values;
    }

    private static NotUnderstood unknown(String name) {
        return new NotUnderstood(Statement.shortName(name) + " has no known value");
    }
}
