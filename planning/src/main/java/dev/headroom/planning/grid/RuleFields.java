package dev.headroom.planning.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Farm;
import dev.headroom.planning.json.Fields;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads the fields that a {@code dispatch-day} problem and the grid topics have in common. */
public final class RuleFields {
    private static final Pattern ROW = Pattern.compile("[1-9]\\d{0,8}");

    private RuleFields() {}

    public static Farm farm(Fields farm) {
        return new Farm(
                farm.id("id"),
                farm.integer("bus"),
                farm.number("capacity", Double.POSITIVE_INFINITY),
                farm.flag("curtailable", false));
    }

    public static DayRules rules(Fields fields) {
        DayRules.Penalties usual = DayRules.Penalties.DEFAULT;
        return DayRules.DEFAULT
                .withUnits(fields.optionalObjects(
                        "units",
                        unit -> new DayRules.Unit(
                                unit.integer("index"),
                                unit.optionalNumber("rampPerMinute"),
                                unit.optionalNumber("reserveCost"))))
                .withReserveMinutes(fields.number("reserveMinutes", DayRules.DEFAULT.reserveMinutes()))
                .withContingencies(
                        fields.object("contingencies", RuleFields::contingencies, DayRules.Contingencies.NONE))
                .withPenalties(fields.object(
                        "penalties",
                        own -> new DayRules.Penalties(
                                own.number("unserved", usual.unserved()),
                                own.number("reserve", usual.reserve()),
                                own.number("outage", usual.outage())),
                        usual));
    }

    /** An object whose keys are rows of {@code mpc.gen}; empty when it is absent. */
    public static Map<Integer, Double> byRow(Fields fields, String name) {
        Map<Integer, Double> byRow = new TreeMap<>();
        if (fields.has(name)) {
            fields.numbersByName(name).forEach((row, mw) -> {
                if (!ROW.matcher(row).matches()) {
                    throw new InvalidInputException("a key of " + name, row, "give a row of mpc.gen, counted from 1");
                }
                byRow.put(Integer.valueOf(row), mw);
            });
        }
        return byRow;
    }

    private static DayRules.Contingencies contingencies(Fields lost) {
        JsonNode lines = lost.node("lines");
        boolean listed = lines != null && lines.isArray();
        return new DayRules.Contingencies(
                !listed && lost.flag("lines", false),
                listed ? lost.integers("lines") : List.of(),
                lost.flag("units", false));
    }
}
