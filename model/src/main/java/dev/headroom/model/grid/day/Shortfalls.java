package dev.headroom.model.grid.day;

import dev.headroom.model.grid.GridShortfall;
import dev.headroom.model.grid.GridState;
import dev.headroom.model.grid.data.StateErrors;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one interval's plan cannot meet, what that costs, and what would help. */
final class Shortfalls {
    /** Less than this is rounding. */
    private static final double TRACE_MW = 1e-4;

    final List<GridShortfall> list = new ArrayList<>();
    final List<Integer> atRamp = new ArrayList<>();
    final @Nullable Double coveredRisk;
    private final IntervalProgram program;
    private final IntervalSection section;
    private final Plant plant;
    private final List<GridState> states;
    private final double risk;
    private double penalties;

    Shortfalls(IntervalProgram program, @Nullable IntervalProgram before, List<GridState> states, double risk) {
        this.program = program;
        this.states = states;
        this.risk = risk;
        section = program.section;
        plant = section.plant;
        addBuses();
        addUnits(before);
        addLines();
        coveredRisk = coveredRisk();
    }

    /** Per hour. */
    double penalties() {
        return penalties;
    }

    @Nullable
    String message() {
        return list.isEmpty()
                ? null
                : ShortfallText.of(
                        list,
                        risk,
                        coveredRisk,
                        !(program.interval.errors.tail() instanceof RiskModel.Gaussian),
                        remedies());
    }

    private void note(GridShortfall.Kind kind, Supplier<String> where, double mw, double penalty) {
        penalties += penalty * Math.max(0, mw);
        if (mw > TRACE_MW) {
            list.add(new GridShortfall(kind, where.get(), IntervalReadout.tidy(mw)));
        }
    }

    private void addBuses() {
        Map<GridShortfall.Kind, Map<String, Double>> worst = new EnumMap<>(GridShortfall.Kind.class);
        for (int state = 0; state < states.size(); state++) {
            Map<GridShortfall.Kind, Map<String, Double>> own = new EnumMap<>(GridShortfall.Kind.class);
            for (Map.Entry<Integer, Double> bus : states.get(state).missing().entrySet()) {
                double mw = bus.getValue();
                penalties += NetworkRows.penalty(plant.rules, state) * Math.abs(mw);
                GridShortfall.Kind kind = state == 0
                        ? (mw > 0 ? GridShortfall.Kind.UNSERVED : GridShortfall.Kind.EXCESS)
                        : (mw > 0 ? GridShortfall.Kind.RESERVE_UP : GridShortfall.Kind.RESERVE_DOWN);
                own.computeIfAbsent(kind, any -> new LinkedHashMap<>())
                        .merge(where(state, bus.getKey()), Math.abs(mw), Double::sum);
            }
            // The short and the over state never happen together, so the worse of the two counts.
            own.forEach((kind, places) ->
                    worst.merge(kind, places, (one, other) -> total(one) >= total(other) ? one : other));
        }
        worst.forEach((kind, places) -> places.forEach((place, mw) -> note(kind, () -> place, mw, 0)));
    }

    private static double total(Map<String, Double> places) {
        return places.values().stream().mapToDouble(mw -> mw).sum();
    }

    /** Where no line is in the way, one bus is as short as the next. */
    private String where(int state, int busNumber) {
        Wires wires = plant.wires;
        int own = wires.placeOf(busNumber);
        int island = wires.island(own);
        double price = section.price(plant.injection(state, own));
        for (int at = wires.islandStart[island]; at < wires.islandStart[island + 1]; at++) {
            if (Math.abs(section.price(plant.injection(state, at)) - price) > 1e-4 * Math.abs(price)) {
                return "bus " + busNumber;
            }
        }
        return wires.hub.length == 1
                ? ShortfallText.EVERYWHERE
                : "the island of bus " + wires.bus(wires.islandStart[island]).number();
    }

    private void addUnits(@Nullable IntervalProgram before) {
        int largest = -1;
        double uncovered = 0;
        for (IntervalCase.Mover unit : program.interval.units) {
            int g = unit.id();
            double mw = section.quantity(plant.output(g));
            if (Double.isFinite(program.ramps.limitMw(g))) {
                double from = before == null ? program.ramps.givenMw(g) : before.section.quantity(plant.output(g));
                double step = Math.abs(mw - from);
                double past = step - program.ramps.limitMw(g);
                note(
                        GridShortfall.Kind.RAMP,
                        () -> generator(g),
                        past,
                        plant.rules.penalties().unserved());
                if (step > TRACE_MW && past > -TRACE_MW) {
                    atRamp.add(plant.generators.get(g).index());
                }
            }
            double others = section.quantity(plant.islandReserve(
                            plant.wires.island(plant.outlet[g].places()[0])))
                    - section.quantity(plant.reserveUp(g));
            if (plant.rules.contingencies().units() && mw - others > uncovered) {
                uncovered = mw - others;
                largest = g;
            }
        }
        int lost = largest;
        note(
                GridShortfall.Kind.UNIT_OUTAGE,
                () -> generator(lost),
                uncovered,
                plant.rules.penalties().reserve());
    }

    private void addLines() {
        Wires wires = plant.wires;
        Set<Integer> seen = new HashSet<>();

        for (long key : program.networkRows.watched) {
            int line = Part.member(key);
            boolean outage = Part.of(key) == Part.OUTAGE;
            double excess = Math.abs(section.quantity(outage ? plant.outageExcess(line) : plant.lineExcess(line)));
            if (excess > 1e-9 && seen.add(outage ? -1 - line : line)) {
                if (outage) {
                    Branch lost = wires.branch(plant.outages.worst(line, program.networkRows.flows[0]));
                    note(
                            GridShortfall.Kind.LINE_OUTAGE,
                            () -> line(wires.branch(line)) + " after losing " + line(lost),
                            excess,
                            plant.rules.penalties().outage());
                } else {
                    note(
                            GridShortfall.Kind.LINE,
                            () -> line(wires.branch(line)),
                            excess,
                            NetworkRows.lastResort(plant.rules));
                }
            }
        }
    }

    private @Nullable Double coveredRisk() {
        StateErrors errors = program.interval.errors;
        double worst = risk;
        for (int state = 1; state < states.size(); state++) {
            StateValues values = program.interval.states.get(state);
            double margin = state == 1 ? errors.shortMargin() : errors.overMargin();
            double lacking = Math.max(missingMw(state, 1), missingMw(state, -1));
            if (lacking > TRACE_MW) {
                // Margins that were given are read on the tail's own scale.
                double covered = values.sd() > 1e-9 && margin > 0
                        ? (values.reachMw() - lacking)
                                / values.sd()
                                * errors.tail().margin(risk)
                                / margin
                        : Double.NaN;
                worst = Math.max(
                        worst, Double.isNaN(covered) ? 1 : errors.tail().risk(covered));
            }
        }
        return worst > risk ? Math.max(risk, Math.rint(worst * 1e6) / 1e6) : null;
    }

    private double missingMw(int state, int sign) {
        return states.get(state).missing().values().stream()
                .mapToDouble(mw -> Math.max(0, sign * mw))
                .sum();
    }

    /** The must-take farms, and the units at their minimum, whose power adds to a penalty and which the demand can do without. */
    private List<ShortfallText.Remedy> remedies() {
        List<ShortfallText.Remedy> remedies = new ArrayList<>();
        List<Source> farms = new ArrayList<>();
        for (int f = 0; f < plant.farms.size(); f++) {
            int farm = f;
            if (!plant.farms.get(f).curtailable()) {
                farms.add(new Source(
                        plant.farms.get(f).id(),
                        plant.farmPlace[f],
                        0,
                        state -> states.get(state).wind()[farm]));
            }
        }
        List<Source> units = new ArrayList<>();
        for (int k = 0; k < program.interval.units.size(); k++) {
            IntervalCase.Mover unit = program.interval.units.get(k);
            int at = k;
            units.add(new Source(
                    generator(unit.id()),
                    plant.outlet[unit.id()].places()[0],
                    Math.min(unit.maxMw(), section.hugeMw),
                    state -> states.get(state).generators()[at] <= unit.minMw() + TRACE_MW ? unit.minMw() : 0));
        }
        addRemedy(remedies, "Curtailing", farms);
        addRemedy(remedies, "Switching off", units);
        return remedies;
    }

    /** Stopping it takes {@code lostMw} from what could serve the demand. */
    private record Source(String name, int place, double lostMw, IntToDoubleFunction mwInState) {}

    /** How far the supply could pass the forecast's demand. */
    private double spareMw() {
        GridState forecast = states.get(0);
        double spare = missingMw(0, -1) - missingMw(0, 1);
        for (int k = 0; k < forecast.generators().length; k++) {
            spare += Math.min(program.interval.units.get(k).maxMw(), section.hugeMw) - forecast.generators()[k];
        }
        for (int f = 0; f < forecast.wind().length; f++) {
            spare += program.interval.states.get(0).mw()[f] - forecast.wind()[f];
        }
        return Math.max(0, spare);
    }

    private void addRemedy(List<ShortfallText.Remedy> remedies, String action, List<Source> sources) {
        Set<String> names = new LinkedHashSet<>();
        double spare = spareMw();
        boolean mends = list.stream()
                .allMatch(some ->
                        some.kind() == GridShortfall.Kind.EXCESS || some.kind() == GridShortfall.Kind.RESERVE_DOWN);
        for (int state = 0; state < states.size(); state++) {
            double left = missingMw(state, -1);
            double penalty = NetworkRows.penalty(plant.rules, state);
            int own = state;
            List<Source> ranked = sources.stream()
                    .filter(source ->
                            source.mwInState.applyAsDouble(own) > TRACE_MW && relief(source, own) > 0.1 * penalty)
                    .sorted(Comparator.comparingDouble(
                                    (Source source) -> -Math.rint(100 * relief(source, own) / penalty))
                            .thenComparingDouble(source -> -source.mwInState.applyAsDouble(own)))
                    .toList();
            for (int k = 0; k < ranked.size() && left > TRACE_MW; k++) {
                Source source = ranked.get(k);
                double lost = names.contains(source.name) ? 0 : source.lostMw;
                if (lost <= spare + TRACE_MW) {
                    names.add(source.name);
                    spare -= lost;
                    left -= source.mwInState.applyAsDouble(state) * Math.min(1, relief(source, state) / penalty);
                }
            }
            mends &= left <= TRACE_MW;
        }
        if (!names.isEmpty()) {
            remedies.add(new ShortfallText.Remedy(action, List.copyOf(names), mends));
        }
    }

    /** What a MW less from this source would save in a state. */
    private double relief(Source source, int state) {
        return -section.price(plant.injection(state, source.place));
    }

    private String generator(int g) {
        return "generator " + plant.generators.get(g).index() + " at bus "
                + plant.generators.get(g).bus();
    }

    private static String line(Branch branch) {
        return "line " + branch.from() + "-" + branch.to() + " (row " + branch.index() + ")";
    }
}
