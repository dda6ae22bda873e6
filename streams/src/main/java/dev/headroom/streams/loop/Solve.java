package dev.headroom.streams.loop;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.plan.Attempt;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One job on a solver thread: a try from the warm start and, should that fail, a cold one. */
final class Solve<R> implements Runnable, Comparable<Solve<?>> {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

    /** Routine work that has waited this long no longer yields to other sites' changed inputs. */
    private static final Duration LONGEST_YIELD = Duration.ofSeconds(5);

    final String site;

    /** The mark as it was when the job was prepared. */
    final Mark mark;

    private final DomainPlans.Job<R> job;
    private final PlanKind<?> planning;
    private final Deadline yielding = Deadline.after(LONGEST_YIELD);
    private volatile boolean cancelled;
    private volatile @Nullable Deadline deadline;
    private volatile @Nullable Attempt<R> outcome;

    Solve(String site, Mark mark, DomainPlans.Job<R> job, PlanKind<?> planning) {
        this.site = site;
        this.mark = mark;
        this.job = job;
        this.planning = planning;
    }

    /** Null until the job has ended. */
    @Nullable
    Attempt<R> outcome() {
        return outcome;
    }

    boolean isPressing() {
        return mark.urgent() || yielding.passed();
    }

    void cancel() {
        cancelled = true;
        planning.threads.remove(this);
        Deadline running = deadline;
        if (running != null) {
            running.cancel();
        }
    }

    @Override
    public void run() {
        Attempt<R> first = attempt(false);
        outcome = first instanceof Attempt.Failed ? attempt(true) : first;
    }

    private Attempt<R> attempt(boolean cold) {
        Deadline limit = Deadline.after(planning.timeLimit);
        deadline = limit;
        if (cancelled) {
            return new Attempt.Failed<>("the solve was called off");
        }
        Attempt<R> attempt;
        try {
            attempt = job.solve(cold, limit);
        } catch (InvalidInputException e) {
            attempt = new Attempt.Failed<>(String.valueOf(e.getMessage()));
        } catch (RuntimeException | AssertionError | VirtualMachineError e) {
            LOG.error("A solve broke off", e);
            attempt = new Attempt.Failed<>(
                    "the solver broke off with " + e.getClass().getSimpleName());
        }
        if (!cancelled) {
            planning.meters.record(attempt);
        }
        return attempt;
    }

    @Override
    public int compareTo(Solve<?> other) {
        return mark.urgent() != other.mark.urgent()
                ? Boolean.compare(other.mark.urgent(), mark.urgent())
                : mark.due().compareTo(other.mark.due());
    }
}
