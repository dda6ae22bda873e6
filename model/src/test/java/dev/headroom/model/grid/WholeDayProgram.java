package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Deadline;
import dev.headroom.model.conic.ConicSolver;
import dev.headroom.model.conic.Outcome;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.data.StateErrors;
import dev.headroom.model.grid.network.Branch;
import dev.headroom.model.grid.network.BranchLimits;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.grid.network.Generator;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A day written out in full for the interior-point method: an angle for every bus, a penalty at every bus, and a whole
 * network for every outage. It has nothing in common with the day's own solver.
 */
final class WholeDayProgram {
    private final ProgramBuilder program = new ProgramBuilder();
    private final DayProblem problem;
    private final Network network;
    private final DayRules.Penalties penalties;
    private double hours;

    /** A generator's or a flexible load's supply, with its reserves and its part by bus. */
    private record Mover(Affine mw, int up, int down, Map<Integer, Double> spread) {}

    private WholeDayProgram(DayProblem problem) {
        this.problem = problem;
        network = problem.network();
        penalties = problem.rules().penalties();
    }

    static double leastCost(DayProblem problem) {
        WholeDayProgram whole = new WholeDayProgram(problem);
        Map<Integer, Affine> before = new HashMap<>();
        problem.outputsBefore().forEach((row, mw) -> before.put(row, Affine.constant(mw)));
        for (int t = 0; t < problem.intervals().size(); t++) {
            DayInterval interval = problem.intervals().get(t);
            whole.add(
                    interval,
                    before,
                    (interval.minutes()
                                    + problem.intervals()
                                            .get(Math.max(0, t - 1))
                                            .minutes())
                            / 2);
        }
        Solution solution = new ConicSolver().solve(whole.program.build(), null, Deadline.none());
        assertThat(solution.outcome()).isEqualTo(Outcome.SOLVED);
        // Its answer may be a hair outside its rows, and so cost less than its own lower bound.
        return Math.max(solution.objective(), solution.lowerBound());
    }

    private void add(DayInterval interval, Map<Integer, Affine> outputs, double minutes) {
        hours = interval.minutes() / 60;
        Map<Integer, Affine> before = interval.afterGap() ? Map.of() : Map.copyOf(outputs);
        outputs.clear();
        List<Mover> movers = new ArrayList<>();
        for (Generator unit : network.source().generators()) {
            if (!interval.offline().contains(unit.index())) {
                Mover mover = generator(unit, interval);
                movers.add(mover);
                outputs.put(unit.index(), mover.mw);
                Double ramp = problem.rampsPerMinute().get(unit.index());
                if (ramp != null && before.containsKey(unit.index())) {
                    within(
                            sum(mover.mw).plus(-1, before.get(unit.index())),
                            Affine.of(priced(penalties.unserved())).plus(ramp * minutes));
                }
            }
        }
        if (problem.rules().contingencies().units()) {
            unitLoss(movers);
        }
        StateErrors errors = interval.terms(problem.risk()).errors();
        problem.loads().stream()
                .filter(load -> load.reserveCost() != null)
                .forEach(load -> movers.add(flexible(load, interval, errors)));
        for (int state = 0; state < (errors.any() ? 3 : 1); state++) {
            state(interval, movers, values(interval, errors, state), state);
        }
    }

    private Mover generator(Generator unit, DayInterval interval) {
        double most = interval.available().getOrDefault(unit.index(), unit.maxMw());
        double price = problem.rules().units().stream()
                .filter(own -> own.index() == unit.index() && own.reserveCost() != null)
                .mapToDouble(DayRules.Unit::reserveCost)
                .findAny()
                .orElse(problem.reserveCost());
        double reach = problem.rampsPerMinute().getOrDefault(unit.index(), 1e3)
                * problem.rules().reserveMinutes();
        int mw = program.variable();
        Mover mover = new Mover(
                Affine.of(mw),
                reserve(price, Math.min(reach, 1e3)),
                reserve(price, Math.min(reach, 1e3)),
                Map.of(unit.bus(), 1.0));
        program.nonnegative(Affine.constant(most).plus(-1, mw).plus(-1, mover.up));
        program.nonnegative(
                Affine.constant(-Math.min(most, unit.minMw())).plus(1, mw).plus(-1, mover.down));
        int cost = program.variable();
        program.minimise(Affine.of(hours, cost));
        program.minimiseSquare(hours * unit.cost().quadratic(), mw);
        unit.cost()
                .pieces()
                .forEach(piece -> program.nonnegative(
                        Affine.of(cost).plus(-piece.slope(), mw).plus(-piece.intercept())));
        return mover;
    }

    private Mover flexible(Demand load, DayInterval interval, StateErrors errors) {
        double centre = interval.values().get(load.id()) + errors.mean(load.id());
        double sd = Math.sqrt(errors.covariance(load.id(), load.id()));
        double less = centre - errors.shortMargin() * sd - interval.values().get(Load.minPoint(load.id()));
        double more = interval.values().get(Load.maxPoint(load.id())) - centre - errors.overMargin() * sd;
        return new Mover(
                Affine.constant(0),
                reserve(load.reserveCost(), Math.max(0, less)),
                reserve(load.reserveCost(), Math.max(0, more)),
                problem.spread(load));
    }

    private void unitLoss(List<Mover> units) {
        int lacking = priced(penalties.reserve());
        for (Mover lost : units) {
            Affine spare = Affine.of(lacking).plus(-1, lost.mw);
            units.stream()
                    .filter(other -> other.up != lost.up && island(other) == island(lost))
                    .forEach(other -> spare.plus(1, other.up));
            program.nonnegative(spare);
        }
    }

    private int island(Mover unit) {
        return network.island(network.position(unit.spread.keySet().iterator().next()));
    }

    /** The farms' and then the loads' values, by plain bisection: these errors never pull two ways. */
    private double[] values(DayInterval interval, StateErrors errors, int state) {
        List<String> points = Stream.concat(
                        problem.wind().stream().map(Farm::id),
                        problem.loads().stream().map(Demand::id))
                .toList();
        int farms = problem.wind().size();
        double[] values = points.stream().mapToDouble(interval.values()::get).toArray();
        if (state == 0) {
            return values;
        }
        double[] sign = new double[values.length];
        Arrays.setAll(
                sign,
                i -> (state == 1 ? 1 : -1)
                        * (i >= farms ? 1 : state == 2 && problem.wind().get(i).curtailable() ? 0 : -1));
        double[] pull = Arrays.stream(errors.covariance())
                .mapToDouble(row -> Vectors.dot(row, sign))
                .toArray();
        double sd = Math.sqrt(Vectors.dot(pull, sign));
        double k = state == 1 ? errors.shortMargin() : errors.overMargin();
        double near = 0;
        double far = 4 * k;
        for (int step = 0; step < 60; step++) {
            double t = (near + far) / 2;
            double reach = 0;
            for (int i = 0; i < values.length; i++) {
                double centre = interval.values().get(points.get(i)) + errors.mean()[i];
                double mw = centre + t * pull[i] / sd;
                values[i] = i >= farms
                        ? mw
                        : Math.max(
                                interval.floors().getOrDefault(points.get(i), 0.0),
                                Math.min(problem.wind().get(i).capacityMw(), mw));
                reach += sign[i] * (values[i] - centre);
            }
            near = reach < k * sd ? t : near;
            far = reach < k * sd ? far : t;
        }
        return values;
    }

    private void state(DayInterval interval, List<Mover> movers, double[] values, int state) {
        Map<Integer, Double> demand = new HashMap<>();
        for (int j = 0; j < problem.loads().size(); j++) {
            double mw = values[problem.wind().size() + j];
            problem.spread(problem.loads().get(j)).forEach((bus, part) -> demand.put(bus, part * mw));
        }
        Map<Integer, Affine> injections = new HashMap<>();
        double penalty = state == 0 ? penalties.unserved() : penalties.reserve();
        for (Bus bus : network.buses()) {
            double mw = demand.getOrDefault(bus.number(), interval.loadScale() * bus.demandMw()) + bus.shuntMw();
            injections.put(
                    bus.number(), Affine.constant(-mw).plus(1, priced(penalty)).plus(-1, priced(penalty)));
        }
        for (Mover mover : movers) {
            Affine mw = sum(mover.mw);
            if (state > 0) {
                int move = program.variable();
                program.nonnegative(Affine.of(mover.up).plus(-1, move));
                program.nonnegative(Affine.of(mover.down).plus(1, move));
                mw.plus(1, move);
            }
            mover.spread.forEach((bus, part) -> injections.get(bus).plus(part, mw));
        }
        for (int f = 0; f < problem.wind().size(); f++) {
            Farm farm = problem.wind().get(f);
            injections
                    .get(farm.bus())
                    .plus(
                            1,
                            farm.curtailable() && values[f] > 0
                                    ? Affine.of(bounded(0, values[f]))
                                    : Affine.constant(values[f]));
        }
        for (DcLink link : network.source().options().links()) {
            int mw = bounded(link.minMw(), link.maxMw());
            injections.get(link.from()).plus(-1, mw);
            injections.get(link.to()).plus(1 - link.lossPerMw(), mw).plus(-link.lossMw());
        }
        flows(injections, -1).forEach((branch, flow) -> {
            BranchLimits limits = network.source().options().limits(branch);
            program.nonnegative(Affine.constant(Math.min(1e4, Math.min(branch.ratingMw(), limits.mostMw())))
                    .plus(-1, flow));
            program.nonnegative(Affine.constant(Math.min(1e4, Math.min(branch.ratingMw(), -limits.leastMw())))
                    .plus(1, flow));
        });
        if (state == 0) {
            outages(injections);
        }
    }

    private void outages(Map<Integer, Affine> injections) {
        DayRules.Contingencies asked = problem.rules().contingencies();
        Map<Branch, Integer> excess = new HashMap<>();
        for (Branch lost : network.branches()) {
            List<Branch> rest = network.branches().stream()
                    .filter(other -> !other.equals(lost))
                    .toList();
            boolean splits = new Network(new MatpowerCase(network.buses(), List.of(), rest, 0, List.of())).islandCount()
                    > network.islandCount();
            if ((asked.allLines() || asked.lines().contains(lost.index())) && !splits) {
                flows(injections, lost.index()).forEach((branch, flow) -> {
                    double emergency = network.source().options().limits(branch).emergencyMw();
                    double rating = Double.isFinite(emergency) ? emergency : Math.min(1e4, branch.ratingMw());
                    within(
                            flow,
                            Affine.of(excess.computeIfAbsent(branch, any -> priced(penalties.outage())))
                                    .plus(rating));
                });
            }
        }
    }

    /** Angles are in hundredths of a radian. After an outage one bus of each island needs no balance of its own. */
    private Map<Branch, Affine> flows(Map<Integer, Affine> injections, int lostRow) {
        Map<Integer, Affine> angles = new HashMap<>();
        Map<Integer, Affine> balances = new HashMap<>();
        Set<Integer> islands = new HashSet<>();
        Set<Integer> references = new HashSet<>();
        injections.forEach((bus, mw) -> {
            boolean reference = islands.add(network.island(network.position(bus))) && references.add(bus);
            angles.put(bus, reference ? Affine.constant(0) : Affine.of(program.variable()));
            balances.put(bus, sum(mw));
        });
        Map<Branch, Affine> flows = new LinkedHashMap<>();
        for (Branch branch : network.branches()) {
            if (branch.index() != lostRow) {
                double b = branch.mwPerRadian();
                Affine flow = Affine.constant(-b * branch.shiftRadians())
                        .plus(b / 100, angles.get(branch.from()))
                        .plus(-b / 100, angles.get(branch.to()));
                balances.get(branch.from()).plus(-1, flow);
                balances.get(branch.to()).plus(1, flow);
                flows.put(branch, flow);
            }
        }
        balances.keySet().stream()
                .filter(bus -> lostRow < 0 || !references.contains(bus))
                .forEach(bus -> program.zero(balances.get(bus)));
        return flows;
    }

    private void within(Affine value, Affine limit) {
        program.nonnegative(sum(limit).plus(-1, value));
        program.nonnegative(sum(limit).plus(1, value));
    }

    private int reserve(double price, double most) {
        int mw = bounded(0, most);
        program.minimise(Affine.of(hours * price, mw));
        return mw;
    }

    private int priced(double price) {
        int mw = program.variable();
        program.nonnegative(Affine.of(mw));
        program.minimise(Affine.of(hours * price, mw));
        return mw;
    }

    private int bounded(double least, double most) {
        int mw = program.variable();
        program.nonnegative(Affine.of(mw).plus(-least));
        program.nonnegative(Affine.constant(most).plus(-1, mw));
        return mw;
    }

    private static Affine sum(Affine first) {
        return Affine.constant(0).plus(1, first);
    }
}
