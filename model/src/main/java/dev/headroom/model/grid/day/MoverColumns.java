package dev.headroom.model.grid.day;

import dev.headroom.model.grid.network.Cost;
import java.util.List;

/**
 * The columns of a generator or a flexible load in one interval. Its output is a sum of segments of its cost. Each
 * reserve is a sum of columns, one for each set of states in which that MW is called on, so that no row is needed to keep
 * a state's output within the reserves.
 */
final class MoverColumns {
    /** A quadratic cost is cut into chords that widen by this factor away from the last output. */
    private static final double WIDENING = 3;

    private static final int CHORDS_A_SIDE = 14;

    /** Of equally dear reserves, the one that is cheaper to call on is held. */
    private static final double RANK_PER_PRICE = 10;

    private static final double HIGHEST_RANKED_PRICE = 1000;

    final IntervalCase.Mover mover;
    private final IntervalSection section;
    private final Plant plant;
    private final Plant.Draw outlet;
    private final int states;
    private final double hours;
    private final double least;
    private final double most;
    private int firstSegment = -1;
    private int firstReserve = -1;

    MoverColumns(IntervalSection section, IntervalCase interval, IntervalCase.Mover mover, double lastMw) {
        this.section = section;
        this.mover = mover;
        plant = section.plant;
        states = interval.states.size();
        hours = interval.hours;
        boolean generator = mover.id() < plant.generators.size();
        outlet = generator ? plant.outlet[mover.id()] : plant.draws.get(mover.id() - plant.generators.size());
        least = section.finite(mover.minMw());
        most = section.finite(mover.maxMw());
        if (most > least) {
            addSegments();
            if (curved()) {
                centre(Double.isNaN(lastMw) ? Math.min(most, Math.max(least, 0)) : lastMw);
            }
        }
        addReserves(generator && plant.rules.contingencies().units());
    }

    /** Adds what it gives at its minimum to the program's constants. */
    void writeMinimum() {
        double[] constant = section.program.constant;
        constant[section.first + plant.output(mover.id())] = least;
        for (int state = 0; state < states; state++) {
            for (int k = 0; k < outlet.places().length; k++) {
                constant[section.first + plant.injection(state, outlet.places()[k])] += least * outlet.parts()[k];
            }
        }
    }

    boolean holdsReserve() {
        return firstReserve >= 0;
    }

    double outputMw() {
        return section.quantity(plant.output(mover.id()));
    }

    double outputMw(int state) {
        double mw = outputMw();
        for (int side = 0; state > 0 && holdsReserve() && side < 2; side++) {
            int before = firstReserve + 3 * side - 1;
            mw += (1 - 2 * side) * (section.vertex.value(before + state) + section.vertex.value(before + 3));
        }
        return mw;
    }

    boolean curved() {
        return mover.cost().quadratic() > 0 && most > least;
    }

    /** What more it would earn at its best output under the true curve, at the program's prices. */
    double regret() {
        double price = section.vertex.earning(firstSegment) / hours;
        Cost cost = mover.cost();
        double best =
                Math.max(least, Math.min(most, (price - cost.pieces().get(0).slope()) / (2 * cost.quadratic())));
        double mw = outputMw();
        return hours
                * Math.max(
                        0,
                        (mw - best)
                                * (cost.quadratic() * (mw + best)
                                        + cost.pieces().get(0).slope()
                                        - price));
    }

    /** Cuts the curve most finely at this output. */
    void centre(double mw) {
        double finest = (most - least) / Math.pow(WIDENING, CHORDS_A_SIDE - 1);
        double from = least;
        for (int k = 0; k < 2 * CHORDS_A_SIDE; k++) {
            int out = k + 1 - CHORDS_A_SIDE;
            double edge = mw + Integer.signum(out) * finest * Math.pow(WIDENING, Math.abs(out) - 1);
            double to = k == 2 * CHORDS_A_SIDE - 1 ? most : Math.max(from, Math.min(most, edge));
            section.program.bound(firstSegment + k, 0, to - from);
            section.program.price(
                    firstSegment + k,
                    hours * (mover.cost().pieces().get(0).slope() + mover.cost().quadratic() * (from + to)));
            from = to;
        }
    }

    private void addSegments() {
        List<Cost.Piece> pieces = mover.cost().pieces();
        double from = least;
        for (int k = 0; k < (curved() ? 2 * CHORDS_A_SIDE : pieces.size()); k++) {
            double to = curved() || k == pieces.size() - 1
                    ? most
                    : Math.min(most, corner(pieces.get(k), pieces.get(k + 1)));
            if (curved() || to > from) {
                int column = section.column(
                        Part.SEGMENT.key(mover.id(), k),
                        0,
                        to - from,
                        curved() ? 0 : pieces.get(k).slope(),
                        0);
                firstSegment = firstSegment < 0 ? column : firstSegment;
                section.entry(plant.output(mover.id()), 1);
                inject((1 << states) - 1, 1);
                from = to;
            }
        }
    }

    private static double corner(Cost.Piece piece, Cost.Piece next) {
        return (piece.intercept() - next.intercept()) / (next.slope() - piece.slope());
    }

    private void addReserves(boolean coversLosses) {
        if (mover.mostUp() + mover.mostDown() <= 0) {
            return;
        }
        double slope = most > least ? (mover.cost().at(most) - mover.cost().at(least)) / (most - least) : 0;
        double dearness = Math.max(0, Math.min(1, slope / HIGHEST_RANKED_PRICE));
        double rank = RANK_PER_PRICE * HIGHEST_RANKED_PRICE * dearness;
        for (int slot = states > 1 ? 0 : 6; slot < (coversLosses ? 7 : 6); slot++) {
            boolean up = slot / 3 != 1;
            int calledIn = slot == 6 ? 0 : 2 * (slot % 3 + 1);
            int column = section.column(
                    Part.RESERVE.key(mover.id(), slot),
                    0,
                    up ? mover.mostUp() : mover.mostDown(),
                    mover.reserveCost(),
                    up ? rank : mover.reserveCost() > 0 ? -rank : 0);
            firstReserve = firstReserve < 0 ? column : firstReserve;
            section.entry(up ? plant.reserveUp(mover.id()) : plant.reserveDown(mover.id()), 1);
            inject(calledIn, up ? 1 : -1);
            if (up && coversLosses) {
                section.entry(plant.islandReserve(plant.wires.island(outlet.places()[0])), 1);
            }
        }
    }

    /** Makes the newest column inject in each state whose bit is set. */
    private void inject(int stateBits, double sign) {
        for (int state = 0; state < states; state++) {
            for (int k = 0; (stateBits >> state & 1) == 1 && k < outlet.places().length; k++) {
                section.entry(plant.injection(state, outlet.places()[k]), sign * outlet.parts()[k]);
            }
        }
    }
}
