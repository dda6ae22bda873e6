package dev.headroom.model.conic;

import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.Rows;
import java.util.Arrays;

/**
 * A rescaling of a program that brings its numbers near 1, by Ruiz's method. Newton steps do not depend on it; the
 * starting point and the stopping tests do. All rows of a block cone share one scale.
 */
final class Equilibration {
    private static final int PASSES = 2;

    final Program scaled;
    /** The original x, s and z are the scaled ones times these. */
    final double[] variableUnit;

    final double[] slackUnit;
    final double[] dualUnit;
    final double objectiveUnit;

    Equilibration(Program program) {
        int n = program.variables();
        Rows rows = Rows.stacked(program.rows);
        double[] columnScale = new double[n];
        double[] rowScale = new double[rows.count];
        Arrays.fill(columnScale, 1);
        Arrays.fill(rowScale, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            balance(program, rows, rowScale, columnScale);
        }
        double[] linear = new double[n];
        double[] curvature = new double[n];
        for (int i = 0; i < rows.count; i++) {
            rows.constant[i] *= rowScale[i];
        }
        double size = typical(rows.constant);
        double[] slope = new double[n];
        for (int j = 0; j < n; j++) {
            columnScale[j] *= size;
            linear[j] = program.linear[j] * columnScale[j];
            curvature[j] = program.curvature[j] * columnScale[j] * columnScale[j];
            slope[j] = Math.abs(linear[j]) + curvature[j];
        }
        objectiveUnit = typical(slope);
        for (int j = 0; j < n; j++) {
            linear[j] /= objectiveUnit;
            curvature[j] /= objectiveUnit;
        }
        variableUnit = columnScale;
        slackUnit = new double[rows.count];
        dualUnit = new double[rows.count];
        for (int i = 0; i < rows.count; i++) {
            rows.constant[i] /= size;
            slackUnit[i] = size / rowScale[i];
            dualUnit[i] = objectiveUnit / slackUnit[i];
        }
        scaled = new Program(
                linear,
                curvature,
                program.offset / objectiveUnit,
                program.variableKeys,
                rows,
                program.equalities,
                program.inequalities,
                program.blocks);
    }

    private static void balance(Program program, Rows rows, double[] rowScale, double[] columnScale) {
        double[] rowStep = new double[rows.count];
        double[] columnStep = new double[columnScale.length];
        for (int i = 0; i < rows.count; i++) {
            double largest = 0;
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                double size = Math.abs(rows.value[k]);
                if (size > largest) {
                    largest = size;
                }
                if (size > columnStep[rows.column[k]]) {
                    columnStep[rows.column[k]] = size;
                }
            }
            rowStep[i] = largest;
        }
        for (Constraint block : program.blocks) {
            int first = program.firstRow(block);
            double largest = 0;
            for (int i = first; i < first + block.rows(); i++) {
                largest = Math.max(largest, rowStep[i]);
            }
            Arrays.fill(rowStep, first, first + block.rows(), largest);
        }
        invertRoots(rowStep, rowScale);
        invertRoots(columnStep, columnScale);
        for (int i = 0; i < rows.count; i++) {
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                rows.value[k] *= rowStep[i] * columnStep[rows.column[k]];
            }
        }
    }

    private static void invertRoots(double[] step, double[] total) {
        for (int i = 0; i < step.length; i++) {
            step[i] = step[i] > 0 ? 1 / Math.sqrt(Math.max(1e-4, step[i])) : 1;
            total[i] *= step[i];
        }
    }

    /** The square of the mean root of the nonzero magnitudes, which neither a few huge nor a few tiny ones sway. */
    private static double typical(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (value != 0) {
                sum += Math.sqrt(Math.abs(value));
                count++;
            }
        }
        return count == 0 ? 1 : (sum / count) * (sum / count);
    }
}
