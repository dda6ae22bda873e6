package dev.headroom.model.grid.day;

import dev.headroom.model.simplex.LinearRow;
import java.util.List;

/** The rows that keep one interval's generators and flexible loads within their limits. Each joins when it is broken. */
final class UnitRows {
    private static final double BROKEN_MW = 1e-7;

    private final IntervalSection section;
    private final Plant plant;
    private final List<MoverColumns> movers;
    private final Ramps ramps;

    /** Whether the interval before is in the same program. */
    private final boolean linked;

    UnitRows(IntervalSection section, List<MoverColumns> movers, Ramps ramps, boolean linked) {
        this.section = section;
        this.movers = movers;
        this.ramps = ramps;
        this.linked = linked;
        plant = section.plant;
    }

    /** Adds the rows that were tight, and with {@code all} those that are cheap to hold and often needed. */
    void begin(IntervalBasis start, boolean all) {
        for (MoverColumns columns : movers) {
            for (Part part : List.of(Part.TOP, Part.BOTTOM, Part.MOST_UP, Part.MOST_DOWN, Part.LOSS, Part.RAMP)) {
                if (applies(part, columns)
                        && ((all && part != Part.LOSS) || start.has(part.key(columns.mover.id(), 0)))) {
                    add(part, columns.mover);
                }
            }
        }
    }

    boolean addBroken() {
        boolean added = false;
        for (MoverColumns columns : movers) {
            IntervalCase.Mover mover = columns.mover;
            double mw = columns.outputMw();
            double up = section.quantity(plant.reserveUp(mover.id()));
            double down = section.quantity(plant.reserveDown(mover.id()));
            added |= addIf(mw + up - mover.maxMw(), Part.TOP, columns);
            added |= addIf(mover.minMw() - mw + down, Part.BOTTOM, columns);
            added |= addIf(up - mover.mostUp(), Part.MOST_UP, columns);
            added |= addIf(down - mover.mostDown(), Part.MOST_DOWN, columns);
            if (applies(Part.LOSS, columns)) {
                added |= addIf(
                        mw + up - section.quantity(reserveAround(mover)) - section.quantity(plant.lossExcess()),
                        Part.LOSS,
                        columns);
            }
            if (applies(Part.RAMP, columns)) {
                double before =
                        linked ? section.quantity(plant.output(mover.id()) - plant.width) : ramps.givenMw(mover.id());
                added |= addIf(Math.abs(mw - before) - ramps.limitMw(mover.id()), Part.RAMP, columns);
            }
        }
        return added;
    }

    private boolean addIf(double excessMw, Part part, MoverColumns columns) {
        boolean needed =
                excessMw > BROKEN_MW && applies(part, columns) && !section.has(part.key(columns.mover.id(), 0));
        if (needed) {
            add(part, columns.mover);
        }
        return needed;
    }

    private boolean applies(Part part, MoverColumns columns) {
        IntervalCase.Mover mover = columns.mover;
        boolean generator = mover.id() < plant.generators.size();
        return switch (part) {
            case TOP, BOTTOM -> generator && columns.holdsReserve();
            case MOST_UP, MOST_DOWN ->
                columns.holdsReserve() && (!generator || mover.mostUp() < mover.maxMw() - mover.minMw());
            case LOSS -> generator && plant.rules.contingencies().units();
            default ->
                generator
                        && Double.isFinite(ramps.limitMw(mover.id()))
                        && (linked || !Double.isNaN(ramps.givenMw(mover.id())));
        };
    }

    private void add(Part part, IntervalCase.Mover mover) {
        long key = part.key(mover.id(), 0);
        int output = section.first + plant.output(mover.id());
        int up = section.first + plant.reserveUp(mover.id());
        int down = section.first + plant.reserveDown(mover.id());
        LinearRow row = new LinearRow();
        switch (part) {
            case TOP -> section.row(key, row.plus(1, output).plus(1, up), mover.minMw(), mover.maxMw());
            case BOTTOM -> section.row(key, row.plus(1, output).plus(-1, down), mover.minMw(), mover.maxMw());
            case MOST_UP -> section.row(key, row.plus(1, up), 0, mover.mostUp());
            case MOST_DOWN -> section.row(key, row.plus(1, down), 0, mover.mostDown());
            case LOSS -> {
                section.penalty(
                        Part.LOSS_EXCESS.key(0, 0),
                        plant.lossExcess(),
                        1,
                        plant.rules.penalties().reserve(),
                        0);
                row.plus(1, output).plus(1, up).plus(-1, section.first + reserveAround(mover));
                section.row(key, row.plus(-1, section.first + plant.lossExcess()), Double.NEGATIVE_INFINITY, 0);
            }
            default -> {
                for (int side = 0; side < 2; side++) {
                    section.penalty(
                            Part.RAMP_EXCESS.key(mover.id(), side),
                            plant.rampExcess(mover.id()),
                            1 - 2 * side,
                            plant.rules.penalties().unserved(),
                            0);
                }
                row.plus(1, output).plus(-1, section.first + plant.rampExcess(mover.id()));
                double before = linked ? 0 : ramps.givenMw(mover.id());
                double limit = ramps.limitMw(mover.id());
                section.row(key, linked ? row.plus(-1, output - plant.width) : row, before - limit, before + limit);
            }
        }
    }

    private int reserveAround(IntervalCase.Mover mover) {
        return plant.islandReserve(plant.wires.island(plant.outlet[mover.id()].places()[0]));
    }
}
