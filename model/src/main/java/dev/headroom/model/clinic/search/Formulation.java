package dev.headroom.model.clinic.search;

import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.ExtremalScenario;
import dev.headroom.model.clinic.OvertimeRisk;
import dev.headroom.model.clinic.moments.ChainTerm;
import dev.headroom.model.clinic.moments.Extremal;
import dev.headroom.model.clinic.moments.FinishRisk;
import dev.headroom.model.clinic.moments.GraphCache;
import dev.headroom.model.clinic.moments.MomentsTerm;
import dev.headroom.model.clinic.moments.NonnegativeTerm;
import dev.headroom.model.clinic.moments.WorkBlocks;
import dev.headroom.model.clinic.paths.PathGraph;
import dev.headroom.model.clinic.paths.PathMix;
import dev.headroom.model.clinic.paths.PathRows;
import dev.headroom.model.clinic.program.BoundedStarts;
import dev.headroom.model.clinic.program.CostTerm;
import dev.headroom.model.clinic.program.CostTerm.Bound;
import dev.headroom.model.clinic.program.ScaledProblem;
import dev.headroom.model.clinic.program.StartVariables;
import dev.headroom.model.clinic.proof.Floor;
import dev.headroom.model.clinic.proof.Slopes;
import dev.headroom.model.clinic.range.RangeOutcomes;
import dev.headroom.model.clinic.range.RangeTerm;
import dev.headroom.model.clinic.scenarios.ScenarioTerm;
import dev.headroom.model.clinic.scenarios.WeightedDays;
import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.Program;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A problem written as a conic program: the starts, the model's cost terms, and any limit on overtime. */
public final class Formulation {
    private final ProgramBuilder builder = new ProgramBuilder();
    private final ScaledProblem day;
    private final StartVariables starts;
    private final CostTerm main;
    private double mainWeight = 1;
    private @Nullable CostTerm scenarios;
    private @Nullable WorkBlocks blocks;
    private @Nullable FinishRisk finish;

    public Formulation(ScaledProblem day, GraphCache graphs, int longestRow) {
        this.day = day;
        starts = new StartVariables(builder, day);
        AppointmentProblem problem = day.problem;
        AppointmentModel model = problem.model();
        if (model instanceof Moments) {
            main = addMoments(graphs, longestRow);
        } else if (model instanceof Balanced balanced && balanced.robustness() > 0) {
            mainWeight = balanced.robustness();
            main = addMoments(graphs, longestRow);
            scenarios = addScenarios(WeightedDays.equallyLikely(day.scenarios), 1 - mainWeight);
        } else if (model instanceof Chain) {
            main = new ChainTerm(builder, day, graphs.ofBlocks(day, 1), starts, longestRow);
        } else if (model instanceof Range range) {
            main = new RangeTerm(builder, RangeOutcomes.withLimits(day, range), starts, PathRows::allArcs, longestRow);
        } else if (model instanceof Marginals) {
            main = addScenarios(WeightedDays.comonotone(problem.appointments()), 1);
        } else {
            main = addScenarios(WeightedDays.equallyLikely(day.scenarios), 1);
        }
        OvertimeRisk risk = problem.overtimeRisk();
        if (risk != null) {
            finish = new FinishRisk(builder, graphs.workBlocks(day), starts::start, risk.probability());
            builder.nonnegative(Affine.constant((problem.horizon() + risk.minutes()) / day.timeUnit)
                    .plus(-1, finish.cvar()));
        }
    }

    /** The range model over some of its arcs. */
    Formulation(List<RangeOutcomes> all, Function<PathGraph, BitSet> kept) {
        day = all.get(0).day;
        starts = new StartVariables(builder, day);
        main = new RangeTerm(builder, all, starts, kept, PathRows.FASTEST);
    }

    private CostTerm addMoments(GraphCache graphs, int longestRow) {
        blocks = graphs.workBlocks(day);
        return blocks.nonnegative
                ? new NonnegativeTerm(builder, blocks, starts, mainWeight, longestRow)
                : new MomentsTerm(builder, blocks, starts, mainWeight, longestRow);
    }

    private CostTerm addScenarios(WeightedDays days, double weight) {
        return new ScenarioTerm(builder, day, days, starts, weight);
    }

    /** The program, with a cost that no start can change. */
    public Program programPlus(double cost) {
        builder.minimise(Affine.constant(cost / day.costUnit()));
        return program();
    }

    Program program() {
        return builder.build();
    }

    BoundedStarts read(Solution solution) {
        double[] values = starts.values(solution);
        Bound worst = main.bound(solution, values);
        double objective = mainWeight * worst.cost();
        if (scenarios != null) {
            objective += (1 - mainWeight) * scenarios.bound(solution, values).cost();
        }
        Slopes days = (scenarios == null ? main : scenarios) instanceof ScenarioTerm term
                ? term.slopes(solution)
                : Slopes.NONE;
        Floor floor = new Floor(solution.lowerBound(), Slopes.NONE, List.of(), List.of(), days);
        List<ExtremalScenario> extremal = List.of();
        if (blocks != null && main instanceof MomentsTerm moments) {
            PathMix paths = moments.worstPaths(solution);
            double[][] means = moments.worstMeans(solution);
            floor = new Floor(solution.lowerBound(), paths.slopes(), List.of(blocks.factors), List.of(means), days);
            if (day.problem.extremal()) {
                extremal = Extremal.of(blocks, PathMix.ofHeavy(paths.slopes()), means, day.minutes(values));
            }
        }
        return new BoundedStarts(
                values, objective, floor, worst, finish == null ? List.of() : finish.quadratics(solution), extremal);
    }
}
