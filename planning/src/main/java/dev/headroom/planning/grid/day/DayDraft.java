package dev.headroom.planning.grid.day;

import dev.headroom.model.Deadline;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayInterval;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.GridShortfall;
import dev.headroom.model.grid.IntervalDispatch;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.codec.Digests;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.SetupCodec;
import dev.headroom.planning.grid.errors.ErrorKnowledge;
import dev.headroom.planning.grid.errors.ExpectedErrors;
import dev.headroom.planning.grid.flows.NetworkFlows;
import dev.headroom.planning.plan.Attempt;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans a run of intervals together from their network, forecasts and errors so far, for the stream and the backtest alike. */
public final class DayDraft {
    private final GridSetup setup;
    private final ErrorKnowledge known;
    private final List<DraftInterval> intervals = new ArrayList<>();
    private final DayProblem problem;

    /**
     * The setup must be {@linkplain GridSetup#resolved resolved}, and the forecasts sorted by start.
     *
     * @param before the plan of the interval that ends as the first starts, from which the units must ramp
     */
    public DayDraft(
            GridSetup setup,
            Network network,
            List<Forecast> forecasts,
            ErrorKnowledge known,
            @Nullable Dispatch before) {
        this.setup = setup;
        this.known = known;
        Map<String, Double> calm = setup.windIds().stream().collect(Collectors.toMap(id -> id, id -> 0.0));
        DayProblem blank = DayProblem.of(network, setup.wind(), setup.loads(), List.of(DayInterval.of(calm)));
        for (int t = 0; t < forecasts.size(); t++) {
            boolean afterGap =
                    t > 0 && !forecasts.get(t - 1).end().equals(forecasts.get(t).start());
            intervals.add(DraftInterval.of(setup, blank, forecasts.get(t), afterGap, known));
        }
        Map<Integer, Double> outputs = before == null ? new HashMap<>() : outputs(before);
        outputs.keySet().removeIf(row -> row > setup.generatorRows());
        problem = setup.day(
                        network, intervals.stream().map(DraftInterval::interval).toList())
                .withOutputsBefore(outputs);
    }

    public DayProblem problem() {
        return problem;
    }

    /** A checked plan for each interval. */
    public Attempt<List<PlannedInterval>> plan(DayPlanner planner, Deadline deadline) {
        return planner.plan(problem, deadline)
                .either(
                        this::split,
                        refused -> new Attempt.Failed<>(
                                "The independent check refused the new plan: " + refused.fault() + "."));
    }

    /** By row of the case. */
    static Map<Integer, Double> outputs(Dispatch dispatch) {
        Map<Integer, Double> outputs = new HashMap<>();
        dispatch.generators().forEach(unit -> outputs.put(unit.index(), unit.mw()));
        return outputs;
    }

    private Attempt<List<PlannedInterval>> split(DayDispatch day) {
        if (!day.status().hasPlan()) {
            return new Attempt.Failed<>(String.valueOf(day.message()));
        }
        long network = digest(out -> SetupCodec.write(setup, out));
        List<String> doubts = known.warnings();
        List<PlannedInterval> planned = new ArrayList<>();
        for (DraftInterval draft : intervals) {
            IntervalDispatch plan = day.intervals().get(planned.size());
            ExpectedErrors errors = draft.errors();
            KeptDispatch kept = new KeptDispatch(
                    plan.dispatch(),
                    setup.risk(),
                    errors.restsOnPrior(),
                    plan.shortfalls().stream().mapToDouble(GridShortfall::mw).sum(),
                    false,
                    known.doubted(),
                    errors.band(),
                    new KeptDispatch.Basis(
                            digest(draft.forecast()::write),
                            network,
                            String.valueOf(errors.model().type())));
            List<String> warnings = Stream.of(day.warnings(), draft.warnings(), overlap(draft.forecast()), doubts)
                    .flatMap(List::stream)
                    .toList();
            planned.add(new PlannedInterval(
                    draft.forecast(),
                    plan,
                    kept,
                    errors.model(),
                    errors.note(),
                    problem.demandMw(draft.interval()),
                    warnings,
                    () -> NetworkFlows.of(problem, draft.interval(), plan)));
        }
        return new Attempt.Checked<>(planned, day.status(), day.solve());
    }

    private List<String> overlap(Forecast own) {
        return intervals.stream()
                .map(DraftInterval::forecast)
                .filter(other -> !other.start().equals(own.start())
                        && other.start().isBefore(own.end())
                        && own.start().isBefore(other.end()))
                .limit(1)
                .map(
                        other -> "the interval from " + other.start() + " to " + other.end()
                                + " overlaps this one, and each has its own plan; send the earlier one again with an earlier end")
                .toList();
    }

    private static long digest(Consumer<Encoder> content) {
        Encoder out = new Encoder();
        content.accept(out);
        return ByteBuffer.wrap(Digests.sha256(out.toBytes())).getLong();
    }
}
