package dev.headroom.services.backtest.visits;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.settings.ClinicSettings;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** The service's own planner, with one of its models. The {@code terms} are what each shift then asks of that model. */
record ModelPolicy(String label, ModelChoice model, RangeTerms terms) implements Policy {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

    /** Reads a model's type and any of its settings, as in {@code balanced:robustness=0.3:blockSize=4}. */
    static ModelPolicy parse(String label) {
        String[] parts = label.split(":", -1);
        ObjectNode model = JsonNodeFactory.instance.objectNode().put("type", parts[0]);
        for (int i = 1; i < parts.length; i++) {
            String[] setting = parts[i].split("=", 2);
            if (setting.length < 2 || !setting[1].matches("-?\\d*\\.?\\d+|true|false")) {
                throw new InvalidInputException(
                        "--policy", label, "give each setting a number, true or false, as in balanced:robustness=0.3");
            }
            if (setting[1].endsWith("e")) {
                model.put(setting[0], Boolean.parseBoolean(setting[1]));
            } else {
                model.put(setting[0], new BigDecimal(setting[1]));
            }
        }
        try {
            return Fields.strictly(
                    model,
                    settings -> new ModelPolicy(
                            label,
                            ModelChoice.forAppointments(settings),
                            parts[0].equals("range") ? RangeTerms.read(settings) : RangeTerms.NONE));
        } catch (InvalidInputException fault) {
            String rules =
                    fault.field().equals("type") ? "; or slots-by-type, bailey, types-only, told-times or offers" : "";
            throw new InvalidInputException("--policy", "cannot be used: " + fault.getMessage() + rules);
        }
    }

    @Override
    public Optional<double[]> starts(Foresight known, Costs costs, Setup setup) {
        return plan(
                new Foresight(terms.on(known.booking()), known.estimates(), known.tilts()),
                setup.settings(costs, model));
    }

    static Optional<double[]> plan(Foresight known, ClinicSettings settings) {
        try {
            // A planner of its own, so that no result depends on which shift a thread happened to solve before.
            return Optional.of(new ShiftPlanner().times(known.model(settings), Deadline.after(TIME_LIMIT)));
        } catch (IllegalStateException noPlan) {
            return Optional.empty();
        }
    }
}
