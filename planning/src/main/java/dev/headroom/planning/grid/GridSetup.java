package dev.headroom.planning.grid;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All of a network event but the case's text, which is large and is kept apart under its {@code digest}. */
public record GridSetup(
        String digest,
        int generatorRows,
        List<Farm> wind,
        List<Demand> loads,
        List<LineLimit> lineLimits,
        double reserveCost,
        double risk,
        ModelChoice model,
        @Nullable Recourse recourse,
        @JsonIgnore DayRules rules) {
    /** How errors are answered: by fixed shares in each interval, or by re-dispatch in a day that is planned as a whole. */
    public enum Recourse {
        SHARES,
        REDISPATCH
    }

    /** This setup with a type of model and a recourse, given the model of a site's networks that name none. */
    public GridSetup resolved(ModelChoice siteModel) {
        // Gammas belong to moments, which is what a model that gives only those has always meant.
        boolean gammas = model.gamma1() != null || model.gamma2() != null;
        ModelChoice own = model.type() != null || gammas ? model.orElse(ModelChoice.named("moments")) : siteModel;
        boolean wholeDays = own.isCalibrated() || loads.stream().anyMatch(load -> load.area() != null);
        return new GridSetup(
                digest,
                generatorRows,
                wind,
                loads,
                lineLimits,
                reserveCost,
                risk,
                own,
                Objects.requireNonNullElse(recourse, wholeDays ? Recourse.REDISPATCH : Recourse.SHARES),
                rules);
    }

    public GridSetup withModel(ModelChoice other) {
        return new GridSetup(digest, generatorRows, wind, loads, lineLimits, reserveCost, risk, other, recourse, rules);
    }

    public boolean plansWholeDays() {
        return recourse == Recourse.REDISPATCH;
    }

    public List<String> windIds() {
        return wind.stream().map(Farm::id).toList();
    }

    public List<String> loadIds() {
        return loads.stream().map(Demand::id).toList();
    }

    /** A problem of these intervals under this network's rules. */
    public DayProblem day(Network network, List<DayInterval> intervals) {
        return DayProblem.of(network, wind, loads, intervals)
                .withLineLimits(lineLimits)
                .withRules(rules)
                .withReserveCost(reserveCost)
                .withRisk(risk);
    }

    /** Every name that a forecast or a reading may use. */
    public List<String> points() {
        List<String> points = new ArrayList<>();
        wind.forEach(farm -> points.add(farm.id()));
        loads.forEach(load -> points.addAll(load.points()));
        return points;
    }

    public boolean wantsScenarios() {
        return "scenarios".equals(model.type());
    }

    /** A grid that wants scenarios is planned on moments until it has the history for them. */
    public RiskModel riskModel(Ambiguity fromData) {
        return wantsScenarios() ? new RiskModel.Moments(model.ambiguity(fromData)) : model.riskModel(fromData);
    }

    public InvalidInputException unknown(String field, String point) {
        List<String> points = points();
        String hint = Spelling.nearest(point, points)
                .map(nearest -> "did you mean \"" + nearest + "\"?")
                .orElse("add it to the network's wind or loads first");
        return new InvalidInputException(field, point, "the grid's network has no such point: " + hint);
    }

    /** Refuses a forecast that does not fit this network. */
    public void check(Forecast forecast) {
        List<String> points = points();
        for (String point : forecast.values().keySet()) {
            if (!points.contains(point)) {
                throw unknown("a point in values", point);
            }
        }
        forecast.offline().forEach(row -> Require.between("a generator in offline", row, 1, generatorRows));
        forecast.available()
                .keySet()
                .forEach(row -> Require.between("a generator in available", row, 1, generatorRows));
        for (Demand load : loads) {
            Double min = forecast.values().get(Load.minPoint(load.id()));
            Double max = forecast.values().get(Load.maxPoint(load.id()));
            if (load.reserveCost() != null && min != null && max != null && min > max) {
                throw new InvalidInputException(
                        "values." + Load.minPoint(load.id()), min, "give no more than its max, which is " + max);
            }
        }
    }
}
