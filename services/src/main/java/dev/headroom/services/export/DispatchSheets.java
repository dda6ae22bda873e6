package dev.headroom.services.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** Dispatches as a row for each interval: its totals, and then columns for each unit, farm, flexible load and link. */
public final class DispatchSheets {
    private DispatchSheets() {}

    public static List<Sheet> of(Stream<JsonNode> dispatches, ZoneId zone) {
        Sheet intervals = new Sheet("Intervals", "Date", "Start", "End");
        dispatches.forEachOrdered(dispatch -> {
            Sheet.Entries row = intervals
                    .addRow()
                    .date("Date", dispatch.path("start"), zone)
                    .time("Start", dispatch.path("start"), zone)
                    .time("End", dispatch.path("end"), zone);
            totals(row, dispatch);
            row.text("Zone", zone.getId())
                    .text("Start (UTC)", dispatch.path("start"))
                    .text("Grid", dispatch.path("grid"))
                    .text("Notes", Sheet.notes(dispatch));
            parts(row, dispatch);
        });
        return List.of(intervals);
    }

    /** An interval with no setpoints has no totals either, whatever its record holds. */
    private static void totals(Sheet.Entries row, JsonNode dispatch) {
        JsonNode plan = dispatch.path("generators").isEmpty()
                        && !dispatch.path("objective").isNumber()
                ? MissingNode.getInstance()
                : dispatch;
        double[] prices = plan.path("prices")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .sorted()
                .toArray();
        row.number("Demand (MW)", plan.at("/totals/demand"), 1)
                .number("Wind and solar (MW)", plan.at("/totals/wind"), 1)
                .number("Curtailed (MW)", plan.at("/totals/curtailed"), 1)
                .number("Generation (MW)", plan.at("/totals/generation"), 1)
                .number("Reserve up (MW)", plan.at("/totals/reserveUp"), 1)
                .number("Reserve down (MW)", plan.at("/totals/reserveDown"), 1)
                .number(
                        "Largest shortfall (MW)",
                        plan.path("shortfalls")
                                .valueStream()
                                .mapToDouble(lack -> lack.path("mw").asDouble())
                                .max()
                                .orElse(Double.NaN),
                        1)
                .number("Cost per hour", plan.path("objective"), 0)
                .number("Lowest price per MWh", prices.length == 0 ? Double.NaN : prices[0], 2)
                .number("Highest price per MWh", prices.length == 0 ? Double.NaN : prices[prices.length - 1], 2);
    }

    private static void parts(Sheet.Entries row, JsonNode dispatch) {
        for (JsonNode unit : dispatch.path("generators")) {
            String name = "Unit " + unit.path("index").asInt();
            reserves(
                    row.number(name + " at bus " + unit.path("bus").asInt() + " (MW)", unit.path("mw"), 2), name, unit);
        }
        for (JsonNode farm : dispatch.path("wind")) {
            String name = "Farm " + farm.path("id").asText();
            row.number(name + " (MW)", farm.path("mw"), 2).number(name + " curtailed (MW)", farm.path("curtailed"), 2);
        }
        dispatch.path("loads")
                .forEach(load -> reserves(row, "Load " + load.path("id").asText(), load));
        dispatch.path("links")
                .forEach(link -> row.number("Link " + link.path("index").asInt() + " (MW)", link.path("mw"), 2));
    }

    private static void reserves(Sheet.Entries row, String name, JsonNode holder) {
        row.number(name + " reserve up (MW)", holder.path("reserveUp"), 2)
                .number(name + " reserve down (MW)", holder.path("reserveDown"), 2);
    }
}
