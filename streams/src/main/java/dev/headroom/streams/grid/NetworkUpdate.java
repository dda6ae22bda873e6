package dev.headroom.streams.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.streams.json.Fields;
import dev.headroom.streams.json.ModelChoice;
import java.util.List;

/** A grid's network, which has been read and factorised once to be sure that it can be planned. */
record NetworkUpdate(GridSetup setup, String matpower) implements GridEvent {

    static NetworkUpdate from(Fields fields, GridCaches caches) {
        String matpower = fields.text("matpower");
        String digest = GridCaches.digest(matpower);
        Network network;
        try {
            network = caches.network(digest, matpower);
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
