package dev.headroom.planning.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A grid's network, which has been read and factorised once to be sure that it can be planned. */
public record NetworkUpdate(GridSetup setup, String matpower) implements GridEvent {

    /** Reads a case, or finds it by its digest among those read before. */
    public interface Networks {
        Network of(String digest, String matpower);
    }

    public static NetworkUpdate from(Fields fields, Networks networks) {
        String matpower = fields.text("matpower");
        String digest = HexFormat.of().formatHex(Digests.sha256(matpower.getBytes(StandardCharsets.UTF_8)));
        Network network;
        try {
            network = networks.of(digest, matpower);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("matpower:", String.valueOf(e.getMessage()));
        }
        GridSetup setup = new GridSetup(
                digest,
                network.source().generatorRows(),
                fields.optionalObjects("wind", RuleFields::farm),
                fields.optionalObjects("loads", NetworkUpdate::load),
                DispatchJson.lineLimits(fields),
                fields.number("reserveCost", DispatchProblem.DEFAULT_RESERVE_COST),
                fields.number("risk", DispatchProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forDispatch, ModelChoice.UNSET),
                fields.has("recourse")
                        ? GridSetup.Recourse.valueOf(fields.choice("recourse", List.of("shares", "redispatch"))
                                .toUpperCase(Locale.ROOT))
                        : null,
                RuleFields.rules(fields));
        requirePlannable(setup, network);
        return new NetworkUpdate(setup, matpower);
    }

    /** The problems' constructors know which buses, lines, ids and risks are allowed. */
    public static void requirePlannable(GridSetup setup, Network network) {
        Map<String, Double> zeros = new HashMap<>();
        setup.points().forEach(point -> zeros.put(point, 0.0));
        ForecastErrors none =
                ForecastErrors.moments(List.of(), new double[0], new double[0][], setup.riskModel(Ambiguity.NONE));
        DayProblem unusedDay = setup.day(network, List.of(DayInterval.of(zeros).withErrors(none)));
        List<Demand> byArea =
                setup.loads().stream().filter(load -> load.area() != null).toList();
        if (byArea.isEmpty()) {
            Forecast blank = new Forecast(Instant.EPOCH, Instant.EPOCH, zeros, List.of(), 1);
            DispatchProblem unused = IntervalProblem.of(setup, network, blank).certain();
        } else if (setup.recourse() == GridSetup.Recourse.SHARES) {
            throw new InvalidInputException(
                    "recourse",
                    "shares",
                    "the load " + byArea.get(0).id() + " is an area's, so give redispatch, or name its bus");
        }
    }

    private static Demand load(Fields load) {
        Double reserveCost = load.optionalObject(
                "flexible", range -> Require.nonnegative("reserveCost", range.number("reserveCost")));
        return new Demand(load.id("id"), load.optionalInteger("bus"), load.optionalInteger("area"), reserveCost);
    }
}
