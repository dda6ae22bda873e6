package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Constraint;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.layout.FlexibleLoad;
import dev.headroom.model.grid.layout.Island;
import dev.headroom.model.grid.layout.Setpoints;
import dev.headroom.model.grid.layout.Terminal;
import dev.headroom.model.grid.network.Cost;
import dev.headroom.model.grid.network.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One island's part of the program: outputs, shares, their limits and costs, and the balance.
 *
 * <p>A reserve is a fixed multiple of its share, so it needs no variable. The variable for a share is its band, the up
 * and down reserve together, which puts it in MW like everything else.
 */
public final class IslandTerms {
    private static final double NARROWEST_BAND_MW = 1e-5;

    /** Takes MW at a bus, which is a position in the network. It must not change the expression. */
    interface AtBus {
        void accept(int bus, Affine mw);
    }

    final Island island;
    private final LinkTerms links;
    private final ProgramBuilder program;
    private final @Nullable Easing easing;
    private final List<Integer> outputs = new ArrayList<>();
    private final List<Integer> unitBands = new ArrayList<>();
    private final List<Affine> loadBands = new ArrayList<>();
    private final Affine imbalance;
    private final Affine uncovered;
    private @Nullable Constraint balance;

    /** With an {@code easing}, limits give way and nothing else costs anything. */
    IslandTerms(ProgramBuilder program, Island island, LinkTerms links, double reserveCost, @Nullable Easing easing) {
        this.links = links;
        this.program = program;
        this.island = island;
        this.easing = easing;
        imbalance = Affine.constant(-island.neededMw());
        uncovered = Affine.constant(island.widthMw());
        island.units.forEach(unit -> addUnit(unit.generator(), reserveCost));
        island.loads.forEach(this::addLoad);
        island.terminals.forEach(terminal -> imbalance.plus(1, links.injection(terminal)));
        program.section(DispatchPart.ISLAND.id(island.firstBusNumber));
        if (easing != null && island.units.isEmpty()) {
            String place = " in the island of bus " + island.firstBusNumber + " (no generator there can move)";
            if (!island.supplied) {
                imbalance.plus(1, easing.give("the demand" + place)).plus(-1, easing.give("the supply" + place));
            }
            if (island.uncertain()) {
                uncovered.plus(-1, easing.give("the reserve" + place));
            }
        }
        if (easing != null || island.adjustable()) {
            balance = program.zero(imbalance);
        }
        if (island.uncertain()) {
            program.zero(uncovered);
        }
    }

    /** False when limits that hold no variable are already broken. */
    public static boolean possible(Island island) {
        double mostShare =
                island.loads.stream().mapToDouble(load -> load.mostShare).sum();
        boolean balances = island.adjustable() || Math.abs(island.neededMw()) < 1e-4;
        boolean answers = !island.units.isEmpty() || !island.uncertain() || mostShare >= 1;
        return island.loads.stream().allMatch(load -> load.possible) && balances && answers;
    }

    private void addUnit(Generator generator, double reserveCost) {
        program.section(DispatchPart.GENERATOR.id(generator.index()));
        int mw = program.variable();
        outputs.add(mw);
        imbalance.plus(1, mw);
        Affine roomAbove = Affine.constant(generator.maxMw()).plus(-1, mw);
        Affine roomBelow = Affine.constant(-generator.minMw()).plus(1, mw);
        if (island.uncertain()) {
            int band = program.variable();
            unitBands.add(band);
            uncovered.plus(-1, band);
            program.nonnegative(Affine.of(band));
            roomAbove.plus(-island.upMw / island.widthMw(), band);
            roomBelow.plus(-island.downMw / island.widthMw(), band);
            program.minimise(Affine.of(easing == null ? reserveCost : 0, band));
        }
        if (Double.isFinite(generator.maxMw())) {
            hold(roomAbove, "the maximum of ", generator);
        }
        if (Double.isFinite(generator.minMw())) {
            hold(roomBelow, "the minimum of ", generator);
        }
        if (easing == null) {
            addCost(generator.cost(), mw);
        }
    }

    private void hold(Affine room, String limit, Generator generator) {
        if (easing != null) {
            room.plus(1, easing.give(limit + "generator " + generator.index() + " at bus " + generator.bus()));
        }
        program.nonnegative(room);
    }

    private void addCost(Cost cost, int mw) {
        if (cost.quadratic() > 0) {
            program.minimiseSquare(cost.quadratic(), mw);
        }
        Cost.Piece first = cost.pieces().get(0);
        program.minimise(Affine.constant(first.intercept()).plus(first.slope(), mw));
        if (cost.pieces().size() > 1) {
            // What the later pieces add to the first, divided by their rise in slope so that it too is in MW.
            double rise = cost.pieces().get(cost.pieces().size() - 1).slope() - first.slope();
            int extra = program.variable();
            program.minimise(Affine.of(rise, extra));
            for (Cost.Piece piece : cost.pieces()) {
                program.nonnegative(Affine.constant((first.intercept() - piece.intercept()) / rise)
                        .plus((first.slope() - piece.slope()) / rise, mw)
                        .plus(1, extra));
            }
        }
    }

    private void addLoad(FlexibleLoad load) {
        program.section(DispatchPart.LOAD.id(load.load.bus()));
        double leastMw = easing == null ? load.leastShare * island.widthMw() : 0;
        double mostMw = (easing == null ? load.mostShare : 1) * island.widthMw();
        Affine band = Affine.constant(leastMw);
        if (island.uncertain() && mostMw - leastMw > NARROWEST_BAND_MW) {
            int more = program.variable();
            band.plus(1, more);
            program.nonnegative(Affine.of(more));
            program.nonnegative(Affine.constant(mostMw - leastMw).plus(-1, more));
        }
        loadBands.add(band);
        uncovered.plus(-1, band);
        if (easing == null) {
            program.minimise(Affine.constant(0)
                    .plus(Objects.requireNonNull(load.load.flexible()).reserveCost(), band));
            return;
        }
        for (FlexibleLoad.Side side : List.of(load.above, load.below)) {
            side.swing().keepWithin(program, easing.give(side.name()).plus(side.roomMw()), share(band));
        }
    }

    /** The share that a band stands for. */
    Affine share(Affine band) {
        return Affine.constant(0).plus(island.uncertain() ? 1 / island.widthMw() : 0, band);
    }

    /** What the movable generators and links inject. */
    void eachInjection(AtBus action) {
        eachUnit(outputs, action);
        for (Terminal terminal : island.terminals) {
            action.accept(terminal.bus(), links.injection(terminal));
        }
    }

    /** The bands of generators and loads. */
    void eachBand(AtBus action) {
        eachUnit(unitBands, action);
        for (int j = 0; j < loadBands.size(); j++) {
            action.accept(island.loads.get(j).bus, loadBands.get(j));
        }
    }

    private void eachUnit(List<Integer> variables, AtBus action) {
        Affine mw = Affine.constant(0);
        for (int i = 0; i < variables.size(); i++) {
            mw.clear();
            action.accept(island.units.get(i).bus(), mw.plus(1, (int) variables.get(i)));
        }
    }

    /** The price of energy before congestion; NaN where no generator could supply more. */
    double price(Solution solution) {
        return balance == null || !island.supplied ? Double.NaN : solution.dual(balance);
    }

    Setpoints setpoints(Solution solution) {
        double[] outputMw =
                outputs.stream().mapToDouble(mw -> solution.value((int) mw)).toArray();
        if (!island.uncertain()) {
            return new Setpoints(island, outputMw, island.sharesByRange(), new double[loadBands.size()]);
        }
        double[] units = unitBands.stream()
                .mapToDouble(band -> Math.max(solution.value((int) band), 0))
                .toArray();
        double[] loads = loadBands.stream()
                .mapToDouble(band -> Math.max(solution.value(band), 0))
                .toArray();
        // Dividing by the bands' own sum makes the shares add to 1 whatever the solver's residual.
        double total = outputs.isEmpty()
                ? island.widthMw()
                : Arrays.stream(units).sum() + Arrays.stream(loads).sum();
        Arrays.setAll(units, i -> units[i] / total);
        Arrays.setAll(loads, j -> loads[j] / total);
        return new Setpoints(island, outputMw, units, loads);
    }
}
