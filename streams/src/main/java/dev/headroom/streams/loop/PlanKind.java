package dev.headroom.streams.loop;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** An instance's means of making one kind of plan. Each kind has threads of its own, so none waits for another. */
public final class PlanKind<P> {
    static final Codec<Long> REVISION = new Codec<>(1, (revision, out) -> out.whole(revision), (in, v) -> in.whole());

    final Topic output;
    final TableSpec<Mark> marks;
    final TableSpec<Long> revisions;
    final TableSpec<P> plans;
    final Function<PlanId, String> planKey;
    final PlanningMeters meters;
    final Duration timeLimit;
    final SolverThreads threads;

    /**
     * Describes one kind.
     *
     * @param kind such as "clinic"; it names the tables, the threads and the meters' {@code domain} label
     * @param plans keeps what was last published, under {@code planKey}
     */
    public PlanKind(
            String kind, Topic output, TableSpec<P> plans, Function<PlanId, String> planKey, Environment environment) {
        this.output = output;
        this.plans = plans;
        this.planKey = planKey;
        marks = new TableSpec<>(kind + "-marks", Mark.CODEC);
        revisions = new TableSpec<>(kind + "-revisions", REVISION);
        meters = new PlanningMeters(kind, environment.meters());
        timeLimit = environment.settings().limits().solveTime();
        threads = new SolverThreads(kind, environment.settings().limits().solverThreads());
    }

    /** For a reader of the changelog of a kind's marks: whether this one's plan is being solved, and has not failed. */
    public static boolean isBeingSolved(byte[] mark) {
        return Mark.CODEC.decode(mark).failures() == 0;
    }

    /** The loop's tables, which the domain declares with its own. */
    public List<TableSpec<?>> tables() {
        return List.of(marks, revisions, plans);
    }

    /** Starts a task's loop, with the marks that it had. The loop then ticks and closes with the task. */
    public <R> PlanningLoop<R, P> open(Task task, DomainPlans<R, P> planner) {
        PlanningLoop<R, P> loop = new PlanningLoop<>(this, task, planner);
        task.onTick(loop::tick);
        task.onClose(loop::close);
        return loop;
    }
}
