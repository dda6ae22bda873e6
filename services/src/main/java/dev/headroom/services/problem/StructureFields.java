package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.PersistencyProblem.Sense;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.Structure.Packing.Capacity;
import dev.headroom.model.bounds.Structure.Sales.Sale;
import dev.headroom.model.bounds.Structure.Starts.Lag;
import dev.headroom.planning.json.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a {@code persistency} problem's structure, part of which lies in its items. */
final class StructureFields {
    private static final List<String> TYPES =
            List.of("choice", "packing", "cut", "ranking", "starts", "sales", "points");

    private record Offer(int item, double price, Map<String, Double> uses) {}

    private final String type;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Structure.Link> lines = new ArrayList<>();
    private final List<List<Double>> costs = new ArrayList<>();
    private final List<Offer> offers = new ArrayList<>();

    private int items;

    /** The structure, once the items have been read and it is known whether the model is relaxed. */
    private final Function<Boolean, Structure> whole;

    StructureFields(Fields problem) {
        Map.Entry<String, Function<Boolean, Structure>> read = problem.object("structure", structure -> {
            String named = structure.choice("type", TYPES);
            return Map.entry(named, read(named, structure));
        });
        type = read.getKey();
        whole = read.getValue();
    }

    private Function<Boolean, Structure> read(String named, Fields structure) {
        switch (named) {
            case "choice" -> {
                int count = structure.integer("count", 1);
                return relaxed -> new Structure.Choice(count);
            }
            case "packing" -> {
                List<Capacity> limits = structure.objects("limits", StructureFields::capacity);
                return relaxed -> new Structure.Packing(limits, relaxed);
            }
            case "cut" -> {
                String source = structure.id("source");
                String sink = structure.id("sink");
                boolean twoWay = structure.flag("twoWay", false);
                return relaxed -> new Structure.Cut(lines, source, sink, twoWay);
            }
            case "starts" -> {
                List<Lag> lags = lags(structure);
                return relaxed -> new Structure.Starts(costs, lags);
            }
            case "points" -> {
                List<List<Double>> points = Arrays.stream(structure.matrix("points"))
                        .map(point -> Arrays.stream(point).boxed().toList())
                        .toList();
                return relaxed -> new Structure.Points(points);
            }
            default -> {
                return relaxed -> named.equals("sales") ? sales() : new Structure.Ranking();
            }
        }
    }

    void readItem(Fields item) {
        if (type.equals("cut")) {
            lines.add(new Structure.Link(item.id("from"), item.id("to")));
        } else if (type.equals("starts")) {
            costs.add(Arrays.stream(item.numbers("costs")).boxed().toList());
        } else if (type.equals("sales")) {
            if (item.has("price") || item.has("uses")) {
                offers.add(new Offer(items, item.number("price"), item.numbersByName("uses")));
            }
            String id = item.optionalId("id");
            if (id != null && positions.put(id, items) != null) {
                throw new InvalidInputException("id", id, "that id is repeated, so give each item its own");
            }
        }
        items++;
    }

    Structure structure(boolean relaxed) {
        return whole.apply(relaxed);
    }

    /** A cut and sales have only one sense. */
    Sense usualSense() {
        return type.equals("cut") || type.equals("sales") ? Sense.MIN : Sense.MAX;
    }

    private static Capacity capacity(Fields limit) {
        List<Integer> items = limit.integers("items");
        return new Capacity(
                items,
                limit.has("weights") ? ValueFields.numbers(limit, "weights") : Collections.nCopies(items.size(), 1.0),
                limit.number("max"));
    }

    private static List<Lag> lags(Fields structure) {
        List<Lag> lags = new ArrayList<>();
        for (double[] lag : structure.has("lags") ? structure.matrix("lags") : new double[0][]) {
            if (lag.length != 3 || Arrays.stream(lag).anyMatch(entry -> entry != (int) entry)) {
                throw new InvalidInputException(
                        "lags[" + lags.size() + "]",
                        Arrays.stream(lag).limit(10).boxed().toList(),
                        "give [i, j, d]: two zero-based positions, and the whole periods by which j starts after i");
            }
            lags.add(new Lag((int) lag[0], (int) lag[1], (int) lag[2]));
        }
        return lags;
    }

    private Structure sales() {
        List<Sale> demands = new ArrayList<>();
        for (Offer offer : offers) {
            try {
                Map<Integer, Double> uses = new HashMap<>();
                offer.uses.forEach((id, amount) -> uses.put(position(id), amount));
                demands.add(new Sale(offer.item, offer.price, uses));
            } catch (InvalidInputException e) {
                throw e.within("items[" + offer.item + "]");
            }
        }
        return new Structure.Sales(demands);
    }

    private int position(String id) {
        Integer position = positions.get(id);
        if (position == null) {
            throw new InvalidInputException("uses", id, "no item has that id; name an item that has no price");
        }
        return position;
    }
}
