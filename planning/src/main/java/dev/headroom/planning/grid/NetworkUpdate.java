package dev.headroom.planning.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.ModelChoice;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** A grid's network, which has been read and factorised once to be sure that it can be planned. */
public record NetworkUpdate(GridSetup setup, String matpower) implements GridEvent {

    /** Reads a case, or finds it by its digest among those read before. */
    public interface Networks {
        Network of(String digest, String matpower);
    }

    static NetworkUpdate from(Fields fields, Networks networks) {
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
                fields.optionalObjects("wind", wind -> new GridSetup.Point(wind.id("id"), wind.integer("bus"), null)),
                fields.optionalObjects("loads", NetworkUpdate::load),
                DispatchJson.lineLimits(fields),
                fields.number("reserveCost", DispatchProblem.DEFAULT_RESERVE_COST),
                fields.number("risk", DispatchProblem.DEFAULT_RISK),
                fields.object("model", ModelChoice::forDispatch, ModelChoice.UNSET));
        Require.count("wind and loads, with their limits,", setup.points().size(), 0, ForecastErrors.MOST_POINTS);
        // The problem's constructor knows which buses, lines, ids and risks are allowed.
        DispatchProblem unused = IntervalProblem.blank(setup, network)
                .withErrors(ForecastErrors.moments(
                        List.of(), new double[0], new double[0][], setup.riskModel(Ambiguity.NONE)));
        return new NetworkUpdate(setup, matpower);
    }

    private static GridSetup.Point load(Fields load) {
        Double reserveCost = load.optionalObject(
                "flexible", range -> Require.nonnegative("reserveCost", range.number("reserveCost")));
        return new GridSetup.Point(load.id("id"), load.integer("bus"), reserveCost);
    }
}
