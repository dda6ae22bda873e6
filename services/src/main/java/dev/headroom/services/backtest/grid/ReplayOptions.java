package dev.headroom.services.backtest.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.settings.GridSettings;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.grid.history.PlanLog;
import dev.headroom.services.backtest.grid.history.Scaling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a grid backtest that hold for a network file and a bare case alike. */
final class ReplayOptions {
    /** The id in the plans of a grid that is given none. */
    static final String UNNAMED_GRID = "backtest";

    private static final List<String> MODELS =
            List.of("gaussian", "unimodal", "moments", "scenarios", ModelChoice.CALIBRATED);

    @Option(
            names = "--models",
            paramLabel = "TYPE",
            split = ",",
            description = "Of calibrated, gaussian, unimodal, moments and scenarios (default: a network file's own, or"
                    + " else calibrated; with a bare case, all five).")
    private List<String> models = new ArrayList<>();

    @Option(names = "--gamma1", paramLabel = "NUMBER", description = "For moments (default: follows the data).")
    private @Nullable Double gamma1;

    @Option(names = "--gamma2", paramLabel = "NUMBER", description = "For moments (default: follows the data).")
    private @Nullable Double gamma2;

    @Option(names = "--half-life-days", paramLabel = "DAYS", description = "Of an error's weight (default: 30).")
    private double halfLifeDays = GridSettings.DEFAULT.halfLifeDays();

    @Option(names = "--days", paramLabel = "N", description = "Replay only the first N days.")
    private int days = 36_500;

    @Option(names = "--wind-scale", paramLabel = "FACTOR", description = "Multiplies every wind series (default: 1).")
    private double windScale = 1;

    @Option(
            names = "--load-scale",
            paramLabel = "FACTOR",
            description = "Multiplies the case's demand, and with a network file every load series too (default: 1).")
    private double loadScale = 1;

    @Option(
            names = "--plans",
            paramLabel = "FILE",
            description = "Also write every dispatch as it would be published, as JSON lines.")
    private @Nullable Path plans;

    List<ModelChoice> models(List<String> usual) {
        for (String model : models) {
            if (!MODELS.contains(model)) {
                throw new InvalidInputException("--models", model, Spelling.choose(model, MODELS));
            }
        }
        return (models.isEmpty() ? usual : models)
                .stream()
                        .distinct()
                        .map(type -> ModelChoice.withGammas(type, gamma1, gamma2))
                        .toList();
    }

    /** What a network would say that gives these gammas and names no model. */
    ModelChoice unnamedModel() {
        return ModelChoice.withGammas(null, gamma1, gamma2);
    }

    Duration halfLife() {
        return Duration.ofMillis(
                Math.round(86_400_000 * Require.between("--half-life-days", halfLifeDays, 0.01, 36_500)));
    }

    int days() {
        return Require.between("--days", days, 1, 36_500);
    }

    Scaling scaling() {
        return new Scaling(windScale, loadScale);
    }

    /** Opens the file of plans, which must not be one of the inputs. */
    PlanLog plans(String grid, GridFiles inputs) throws IOException {
        for (Path input : List.of(inputs.network(), inputs.forecasts(), inputs.measurements())) {
            if (plans != null && Files.exists(plans) && Files.exists(input) && Files.isSameFile(plans, input)) {
                throw new InvalidInputException("--plans", plans.toString(), "that is an input; name another file");
            }
        }
        return PlanLog.open(grid, plans);
    }
}
