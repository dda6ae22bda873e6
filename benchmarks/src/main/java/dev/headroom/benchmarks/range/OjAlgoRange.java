package dev.headroom.benchmarks.range;

import dev.headroom.model.clinic.AppointmentSolver;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Gives ojAlgo the range model's whole LP, read back from its export, where it is one diagonal block. */
public final class OjAlgoRange {
    private OjAlgoRange() {}

    public static void main(String[] args) throws IOException {
        StringBuilder export = new StringBuilder();
        AppointmentSolver.exportSdpa(RangeReport.problem(Integer.parseInt(args[0]), Integer.parseInt(args[1])), export);
        List<String> lines = export.toString().lines().toList();
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        List<Variable> variables = Arrays.stream(lines.get(3).split(" ", -1))
                .map(cost -> model.addVariable().weight(Double.parseDouble(cost)))
                .toList();
        Expression[] rows = new Expression[-Integer.parseInt(lines.get(2))];
        Arrays.setAll(rows, i -> model.addExpression().lower(0));
        for (String line : lines.subList(4, lines.size())) {
            String[] words = line.split(" ", -1);
            int variable = Integer.parseInt(words[0]);
            Expression row = rows[Integer.parseInt(words[2]) - 1];
            double value = Double.parseDouble(words[4]);
            if (variable == 0) {
                row.lower(value);
            } else {
                row.set(variables.get(variable - 1), value);
            }
        }
        long start = System.nanoTime();
        Optimisation.Result result = model.minimise();
        System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
        System.out.println("objective " + (result.getState().isOptimal() ? result.getValue() : Double.NaN));
    }
}
