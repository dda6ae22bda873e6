package dev.headroom.model.clinic;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.clinic.program.ScaledProblem;
import java.util.Arrays;

/** Equally likely days. Each row gives every appointment's work in minutes, with 0 for a no-show. */
public final class WorkScenarios {
    public static final WorkScenarios NONE = new WorkScenarios(new double[0][]);
    private static final int MOST_VALUES = ScaledProblem.MOST_SCENARIO_VALUES;

    final double[][] rows;

    private WorkScenarios(double[][] rows) {
        this.rows = rows;
    }

    public static WorkScenarios of(double[][] rows) {
        double[][] copy = new double[rows.length][];
        for (int k = 0; k < rows.length; k++) {
            copy[k] = rows[k].clone();
            if (copy[k].length != copy[0].length) {
                throw new InvalidInputException(
                        "scenarios[" + k + "]",
                        "has " + copy[k].length + " entries and scenarios[0] has " + copy[0].length
                                + "; give one for each appointment");
            }
            if ((long) rows.length * copy[k].length > MOST_VALUES) {
                throw new InvalidInputException(
                        "scenarios", "has " + rows.length + " rows; give at most " + MOST_VALUES / copy[k].length);
            }
            for (int i = 0; i < copy[k].length; i++) {
                if (!(copy[k][i] >= 0 && copy[k][i] < 1e9)) {
                    Require.nonnegative("scenarios[" + k + "][" + i + "]", copy[k][i]);
                }
            }
        }
        return new WorkScenarios(copy);
    }

    public int count() {
        return rows.length;
    }

    public double[] row(int index) {
        return rows[index].clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof WorkScenarios that && Arrays.deepEquals(rows, that.rows);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(rows);
    }
}
