package dev.headroom.benchmarks.day;

import dev.headroom.benchmarks.Medians;
import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.DayCheck;
import dev.headroom.model.grid.DayDispatch;
import dev.headroom.model.grid.DayProblem;
import dev.headroom.model.grid.DaySolver;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.day.DayJson;
import dev.headroom.planning.json.Fields;
import java.util.List;
import java.util.stream.Stream;

/** One day's timings, in a JVM of its own. It prints them as "name value" lines for {@link DayReport}. */
final class DayTiming {
    private DayTiming() {}

    /** Takes the name of a {@link DayCase}. */
    public static void main(String[] args) {
        DayCase day = DayCase.valueOf(args[0]);
        Network network = new Network(day.matpower());
        List<DayProblem> turns = Stream.of(1.0, 1.01)
                .map(scale -> DayJson.problem(Fields.of(day.json(scale)), network))
                .toList();
        DayDispatch first = solve(new DaySolver(), turns.get(0));
        System.out.println("first " + first.solve().millis());
        System.out.println("cost " + first.objective());
        Medians.print("cold", run -> solve(new DaySolver(), turns.get(0)));
        DaySolver solver = new DaySolver();
        solve(solver, turns.get(1));
        int[] turn = {0};
        Medians.print("warm", run -> solve(solver, turns.get(turn[0]++ % 2)));
        DayDispatch warm = solve(solver, turns.get(1));
        Medians.print(
                "check",
                run -> DayCheck.fault(turns.get(1), warm).ifPresent(fault -> {
                    throw new IllegalStateException(fault);
                }));
    }

    private static DayDispatch solve(DaySolver solver, DayProblem problem) {
        DayDispatch plan = solver.solve(problem, Deadline.none());
        if (plan.status() != Status.OPTIMAL) {
            throw new IllegalStateException(plan.status() + ": " + plan.message());
        }
        return plan;
    }
}
