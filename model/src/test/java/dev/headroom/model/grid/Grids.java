package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.Fixtures;
import dev.headroom.model.Status;
import dev.headroom.model.grid.data.KnownErrors;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Networks and problems for the grid tests. */
public final class Grids {
    public static final RiskModel MOMENTS = new RiskModel.Moments(Ambiguity.NONE);

    /** Three buses in a ring of equal lines. Cheap power at bus 1 reaches the demand at bus 3 over a 100 MW line. */
    public static final String TRIANGLE = """
            function mpc = triangle
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [
            1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
            2 2 0 0 0 0 1 1 0 230 1 1.1 0.9;
            3 1 210 0 0 0 1 1 0 230 1 1.1 0.9;
            ];
            mpc.gen = [
            1 0 0 0 0 1 100 1 300 0;
            2 0 0 0 0 1 100 1 300 0;
            ];
            mpc.branch = [
            1 2 0 0.1 0 0 0 0 0 0 1;
            2 3 0 0.1 0 0 0 0 0 0 1;
            1 3 0 0.1 0 100 0 0 0 0 1;
            ];
            mpc.gencost = [
            2 0 0 2 10 0;
            2 0 0 2 30 0;
            ];
            """;

    private Grids() {}

    public static String text(String dataFile) {
        try {
            return Files.readString(Fixtures.data(dataFile));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Dispatch solve(DispatchProblem problem) {
        return new DispatchSolver().solve(problem, Deadline.none());
    }

    /** Solves a problem that must have an optimal plan which passes its check. */
    static Dispatch checked(DispatchProblem problem) {
        Dispatch dispatch = solve(problem);
        assertThat(dispatch.status()).as(dispatch.message()).isEqualTo(Status.OPTIMAL);
        assertThat(DispatchCheck.fault(problem, dispatch)).isEmpty();
        return dispatch;
    }

    public static KnownErrors known(DispatchProblem problem) {
        return problem.errors().known();
    }

    /** The case with one wind farm that is forecast at 0. */
    public static DispatchProblem windAt(Network network, int bus, double sd) {
        return DispatchProblem.of(
                network,
                List.of(new Wind("w", bus, 0)),
                List.of(),
                ForecastErrors.moments(List.of("w"), new double[1], new double[][] {{sd * sd}}, MOMENTS));
    }

    /** The triangle with 30 MW of wind at bus 3, whose error has these moments. */
    static DispatchProblem windyTriangle(double mean, double sd, RiskModel model) {
        return DispatchProblem.of(
                Network.read(TRIANGLE),
                List.of(new Wind("w", 3, 30)),
                List.of(),
                ForecastErrors.moments(List.of("w"), new double[] {mean}, new double[][] {{sd * sd}}, model));
    }

    public static DispatchProblem reference(String name) {
        return reference(Fixtures.cases("dispatch").get(0).resolveSibling(name + ".json"));
    }

    static DispatchProblem reference(Path file) {
        JsonNode json = Fixtures.json(file);
        JsonNode errors = json.path("errors");
        JsonNode model = json.path("model");
        return DispatchProblem.of(
                        Network.read(text(json.get("case").asText().replace("../../data/", ""))),
                        list(
                                json.path("wind"),
                                w -> new Wind(id(w), bus(w), w.get("forecast").asDouble())),
                        list(json.path("loads"), Grids::load),
                        ForecastErrors.moments(
                                list(errors.path("points"), JsonNode::asText),
                                numbers(errors.path("mean")),
                                list(errors.path("covariance"), Grids::numbers).toArray(double[][]::new),
                                switch (model.path("type").asText()) {
                                    case "gaussian" -> new RiskModel.Gaussian();
                                    case "unimodal" -> new RiskModel.Unimodal();
                                    default ->
                                        new RiskModel.Moments(new Ambiguity(
                                                model.path("gamma1").asDouble(0),
                                                model.path("gamma2").asDouble(1)));
                                }))
                .withRisk(json.path("risk").asDouble(0.05))
                .withLineLimits(list(
                        json.path("lineLimits"),
                        l -> new LineLimit(
                                l.get("from").asInt(),
                                l.get("to").asInt(),
                                l.get("mw").asDouble())));
    }

    private static Load load(JsonNode load) {
        JsonNode range = load.get("flexible");
        return new Load(
                id(load),
                bus(load),
                load.has("forecast") ? load.get("forecast").asDouble() : null,
                range == null
                        ? null
                        : new Load.Flexible(
                                range.get("min").asDouble(),
                                range.get("max").asDouble(),
                                range.get("reserveCost").asDouble()));
    }

    private static String id(JsonNode node) {
        return node.get("id").asText();
    }

    private static int bus(JsonNode node) {
        return node.get("bus").asInt();
    }

    private static double[] numbers(JsonNode array) {
        return list(array, JsonNode::asDouble).stream().mapToDouble(x -> x).toArray();
    }

    private static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
        List<T> list = new ArrayList<>();
        array.forEach(entry -> list.add(reader.apply(entry)));
        return list;
    }
}
