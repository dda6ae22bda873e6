package dev.headroom.model.grid.program;

import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.layout.Island;
import dev.headroom.model.grid.layout.Layout;
import dev.headroom.model.grid.layout.WatchedLine;
import dev.headroom.model.grid.network.Branch;
import java.util.Arrays;
import java.util.List;

/**
 * Flows through bus angles and a balance at each bus: one such network for the forecast, and one for the bands. It
 * costs rows for the whole network at once, after which a watched line is only a few more entries.
 *
 * <p>An island's first bus has the angle 0 and no balance, for which the island's own balance stands.
 */
final class NodalFlows implements LineFlows {
    /**
     * The angle across a branch this many times stiffer than the median is too small to tell its flow by. Such a branch
     * gets a variable for its flow or, if it closes a loop of them, takes its flow from the others.
     */
    private static final double STIFF = 30;

    /** Ties do not count toward that median, since a network of switches may have more of them than lines. */
    private static final double TIE_MW_PER_RADIAN = 1e7;

    private final Layout layout;
    private final ProgramBuilder builder;
    private final double mwPerAngleUnit;
    private final StiffForest forest;
    private final Affine[] forecastFlows;
    private final Affine[] bandFlows;

    NodalFlows(Layout layout, ProgramBuilder builder, List<IslandTerms> islands) {
        this.layout = layout;
        this.builder = builder;
        double[] susceptances = layout.network.branches().stream()
                .mapToDouble(branch -> Math.abs(branch.mwPerRadian()))
                .filter(susceptance -> susceptance < TIE_MW_PER_RADIAN)
                .sorted()
                .toArray();
        mwPerAngleUnit = susceptances.length == 0 ? 1 : susceptances[susceptances.length / 2];
        forest = new StiffForest(layout.network, STIFF * mwPerAngleUnit);
        Affine[] injections =
                Arrays.stream(layout.fixedMw).mapToObj(Affine::constant).toArray(Affine[]::new);
        Affine[] bands = new Affine[injections.length];
        Arrays.setAll(bands, bus -> Affine.constant(0));
        for (IslandTerms terms : islands) {
            terms.eachInjection((bus, mw) -> injections[bus].plus(1, mw));
            terms.eachBand((bus, mw) -> bands[bus].plus(1, mw));
        }
        forecastFlows = carry(injections, true);
        bandFlows = carry(bands, false);
    }

    /** Adds the rows that carry these injections away, and returns the flows by branch. */
    private Affine[] carry(Affine[] injections, boolean forecast) {
        builder.section(DispatchPart.NETWORK.id(forecast ? 0 : 1));
        Affine[] angles = new Affine[injections.length];
        Arrays.setAll(angles, bus -> hasAngle(bus, forecast) ? Affine.of(builder.variable()) : Affine.constant(0));
        List<Branch> branches = layout.network.branches();
        Affine[] flows = new Affine[branches.size()];
        for (int k = 0; k < flows.length; k++) {
            Branch branch = branches.get(k);
            Affine across = Affine.constant(forecast ? -mwPerAngleUnit * branch.shiftRadians() : 0)
                    .plus(1, angles[layout.network.position(branch.from())])
                    .plus(-1, angles[layout.network.position(branch.to())]);
            double susceptance = branch.mwPerRadian() / mwPerAngleUnit;
            if (forest.holds(k) && across.size() > 0) {
                flows[k] = Affine.of(builder.variable());
                builder.zero(across.plus(-1 / susceptance, flows[k]));
            } else {
                flows[k] = across.times(susceptance);
            }
        }
        for (int k = 0; k < flows.length; k++) {
            Branch branch = branches.get(k);
            if (!forest.holds(k) && Math.abs(branch.mwPerRadian()) > STIFF * mwPerAngleUnit) {
                flows[k] = closing(k, flows, forecast);
            }
            injections[layout.network.position(branch.from())].plus(-1, flows[k]);
            injections[layout.network.position(branch.to())].plus(1, flows[k]);
        }
        for (int bus = 0; bus < injections.length; bus++) {
            if (hasAngle(bus, forecast)) {
                builder.zero(injections[bus]);
            }
        }
        return flows;
    }

    private boolean hasAngle(int bus, boolean forecast) {
        Island island = layout.islandOf(bus);
        return bus != island.firstBus && (forecast || island.uncertain());
    }

    /** The flow of a stiff branch that closes a loop, around which the angles add up to 0. */
    private Affine closing(int position, Affine[] flows, boolean shifted) {
        Branch branch = layout.network.branches().get(position);
        Affine flow = Affine.constant(0);
        double shift = -branch.shiftRadians();
        for (StiffForest.Step step : forest.wayAround(position)) {
            Branch other = layout.network.branches().get(step.branch());
            flow.plus(step.sign() * branch.mwPerRadian() / other.mwPerRadian(), flows[step.branch()]);
            shift += step.sign() * other.shiftRadians();
        }
        return flow.plus(shifted ? branch.mwPerRadian() * shift : 0);
    }

    @Override
    public Affine forecast(WatchedLine line) {
        return forecastFlows[line.side.branch()].times(line.side.sign());
    }

    /** The bands add up to the island's width, all of which the first bus takes out of their network. */
    @Override
    public Affine bands(WatchedLine line) {
        return bandFlows[line.side.branch()]
                .times(line.side.sign())
                .plus(line.island.widthMw() * line.shiftFactors[line.island.firstBus]);
    }

    @Override
    public double atReference(int island, double[] shiftFactors) {
        return shiftFactors[layout.islands.get(island).firstBus];
    }
}
