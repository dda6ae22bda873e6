package dev.headroom.benchmarks.grid;

import dev.headroom.benchmarks.Medians;
import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import java.util.List;

/** One case's timings, in a JVM of its own. It prints them as "name value" lines for {@link GridReport}. */
final class GridTiming {
    private GridTiming() {}

    /** Takes the name of a {@link GridCase}, and "headroom" or "ojalgo". */
    public static void main(String[] args) {
        GridCase grid = GridCase.valueOf(args[0]);
        MatpowerCase matpower = grid.matpower();
        if (args[1].equals("ojalgo")) {
            double[] cost = new double[1];
            Medians.print("millis", run -> cost[0] = OjAlgoDispatch.cost(matpower));
            System.out.println("cost " + cost[0]);
            return;
        }
        DispatchProblem problem = grid.problem();
        Dispatch[] last = new Dispatch[1];
        Medians.print("cold", run -> last[0] = solve(new DispatchSolver(), moved(problem, new Network(matpower), 1)));
        report("cold", problem, last[0]);
        Medians.print("factorised", run -> solve(new DispatchSolver(), problem));
        DispatchSolver solver = new DispatchSolver();
        List<DispatchProblem> turns = List.of(problem, moved(problem, problem.network(), 1.01));
        Medians.print("warm", run -> solve(solver, turns.get(run % 2)));
        solve(solver, problem);
        report("warm", turns.get(1), solve(solver, turns.get(1)));
        Medians.print(
                "certain", run -> last[0] = solve(new DispatchSolver(), DispatchProblem.of(new Network(matpower))));
        System.out.println("cost " + last[0].objective());
    }

    private static DispatchProblem moved(DispatchProblem problem, Network network, double factor) {
        List<Wind> wind = problem.wind().stream()
                .map(farm -> new Wind(farm.id(), farm.bus(), factor * farm.forecastMw()))
                .toList();
        return DispatchProblem.of(network, wind, problem.loads(), problem.errors());
    }

    private static Dispatch solve(DispatchSolver solver, DispatchProblem problem) {
        Dispatch dispatch = solver.solve(problem, Deadline.none());
        if (dispatch.status() != Status.OPTIMAL) {
            throw new IllegalStateException(dispatch.status() + ": " + dispatch.message());
        }
        return dispatch;
    }

    private static void report(String name, DispatchProblem problem, Dispatch dispatch) {
        DispatchCheck.fault(problem, dispatch).ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
        System.out.println(name + "Iterations " + dispatch.solve().iterations());
    }
}
