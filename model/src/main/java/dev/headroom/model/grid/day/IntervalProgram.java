package dev.headroom.model.grid.day;

import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.network.DcLink;
import dev.headroom.model.linear.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One interval's columns and rows within a program. */
final class IntervalProgram {
    final IntervalSection section;
    final Ramps ramps;

    /** Generators, and then flexible loads. */
    final List<MoverColumns> movers = new ArrayList<>();

    final UnitRows unitRows;
    final NetworkRows networkRows;
    IntervalCase interval;

    /** The farms' columns, and then the links', state by state. */
    private final IntList sources = new IntList();

    IntervalProgram(IntervalSection section, IntervalCase interval, Ramps ramps, IntervalBasis start, boolean alone) {
        this.section = section;
        this.interval = interval;
        this.ramps = ramps;
        for (List<IntervalCase.Mover> some : List.of(interval.units, interval.loads)) {
            for (IntervalCase.Mover mover : some) {
                double last = mover.id() < start.outputMw().length ? start.outputMw()[mover.id()] : Double.NaN;
                movers.add(new MoverColumns(section, interval, mover, last));
            }
        }
        for (int state = 0; state < interval.states.size(); state++) {
            addSources(state);
        }
        networkRows = new NetworkRows(section, interval.states.size(), start);
        unitRows = new UnitRows(section, movers, ramps, section.first > 0);
        unitRows.begin(start, alone);
        load(interval);
    }

    private void addSources(int state) {
        Plant plant = section.plant;
        for (int f = 0; f < plant.farms.size(); f++) {
            // Wind is turned down last.
            sources.add(section.column(Part.FARM.key(f, state), 0, 0, 0, -5));
            section.entry(plant.injection(state, plant.farmPlace[f]), 1);
        }
        for (DcLink link : plant.links) {
            sources.add(section.column(Part.LINK.key(link.index(), state), link.minMw(), link.maxMw(), 0, 0));
            section.entry(plant.injection(state, plant.wires.placeOf(link.from())), -1);
            section.entry(plant.injection(state, plant.wires.placeOf(link.to())), 1 - link.lossPerMw());
        }
    }

    /** Takes on the values of an interval of the same shape. */
    void load(IntervalCase next) {
        interval = next;
        next.writeInjections(section.program.constant, section.first);
        movers.forEach(MoverColumns::writeMinimum);
        List<Farm> farms = section.plant.farms;
        for (int state = 0; state < next.states.size(); state++) {
            for (int f = 0; f < farms.size(); f++) {
                double mw = next.states.get(state).mw()[f];
                section.program.bound(source(state, f), farms.get(f).curtailable() ? Math.min(0, mw) : mw, mw);
            }
        }
    }

    /** Says whether any joined. */
    boolean addBrokenRows() {
        boolean units = unitRows.addBroken();
        return networkRows.addOverloaded() || units;
    }

    /** The column of a farm, or of a link when counted on past the farms. */
    int source(int state, int index) {
        return sources.get(state * (section.plant.farms.size() + section.plant.links.size()) + index);
    }

    /** By mover; NaN for one that is off. */
    double[] outputs() {
        double[] outputs = new double[section.plant.movers];
        Arrays.fill(outputs, Double.NaN);
        movers.forEach(columns -> outputs[columns.mover.id()] = columns.outputMw());
        return outputs;
    }

    IntervalBasis basis() {
        return new IntervalBasis(section.active(), outputs());
    }
}
