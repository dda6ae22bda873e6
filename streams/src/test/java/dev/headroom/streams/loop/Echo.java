package dev.headroom.streams.loop;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.Attempt;
import dev.headroom.planning.plan.Cause;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.plan.Revision;
import dev.headroom.streams.Driver;
import dev.headroom.streams.store.Table;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A domain whose plan is its input, and whose solves wait to be let through. An event is "DAY TEXT": the text "moved"
 * stands for estimates, and "bad", "bad-warm" and "throws" make solves fail. "halfway" fails after its writes, "quick" needs no
 * permit, and a last word "@SITE" names another site.
 */
final class Echo implements Domain<String> {
    private static final Codec<String> TEXT = new Codec<>(1, (text, out) -> out.text(text), (in, version) -> in.text());
    private static final TableSpec<String> INPUTS = new TableSpec<>("echo-inputs", TEXT);

    final Semaphore permits = new Semaphore(0);
    final List<String> solves = new CopyOnWriteArrayList<>();
    private PlanKind<String> planning;

    Echo in(Environment environment) {
        planning = new PlanKind<>(
                "echo", Topic.DISPATCHES, new TableSpec<>("echo-plans", TEXT), PlanId::storeKey, environment);
        return this;
    }

    @Override
    public Sites sites() {
        return Sites.GRIDS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.FORECASTS);
    }

    @Override
    public List<Parsed<String>> parse(Topic topic, byte[] value, Instant now) {
        String event = new String(value, StandardCharsets.UTF_8);
        return List.of(
                new Parsed<>(event.contains("@") ? event.substring(event.indexOf('@') + 1) : "site", event, null));
    }

    @Override
    public Codec<String> codec() {
        return TEXT;
    }

    @Override
    public List<TableSpec<?>> tables() {
        List<TableSpec<?>> tables = new ArrayList<>(planning.tables());
        tables.add(INPUTS);
        return tables;
    }

    @Override
    public Handler<String> open(Task task) {
        return new Opened(task);
    }

    private final class Opened implements Handler<String>, DomainPlans<String, String> {
        private final Table<String> inputs;
        private final PlanningLoop<String, String> loop;

        Opened(Task task) {
            inputs = task.table(INPUTS);
            loop = planning.open(task, this);
        }

        @Override
        public void handle(String site, String event, Stamp stamp, Origin origin) {
            String[] words = event.split(" ", -1);
            PlanId id = new PlanId(site, words[0]);
            Instant due = Driver.START.plus(Duration.ofDays(Long.parseLong(words[0])));
            if (words[1].equals("moved")) {
                loop.estimatesMoved(id, due, "estimates");
            } else {
                inputs.put(id.storeKey(), words[1]);
                loop.inputChanged(id, due, "input");
                if (words[1].startsWith("halfway")) {
                    loop.publish(id, revise(id, null, "never", new Cause(true, "undone")));
                    if (words[1].endsWith("scan")) {
                        inputs.scan("", (key, text) -> true);
                    }
                    throw new IllegalStateException();
                }
            }
        }

        @Override
        public Job<String> prepare(PlanId id, String published) {
            String input = inputs.get(id.storeKey());
            return (cold, deadline) -> {
                solves.add(cold ? input + " cold" : input);
                try {
                    while (!input.equals("quick") && !permits.tryAcquire(5, TimeUnit.MILLISECONDS)) {
                        if (deadline.passed()) {
                            return new Attempt.Failed<>("out of time");
                        }
                    }
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                if (input.equals("throws")) {
                    throw new ArithmeticException();
                }
                return input.equals("bad") || (input.equals("bad-warm") && !cold)
                        ? new Attempt.Failed<>("refused")
                        : new Attempt.Checked<>(input, Status.OPTIMAL, new SolveStats(1, 7, !cold));
            };
        }

        @Override
        public Revision<String> revise(PlanId id, String published, String result, Cause cause) {
            return new Revision<>(
                    cause.reason(),
                    PlanStatus.OPTIMAL,
                    header -> result,
                    (header, kept) -> Map.of("plan", header.revision() + " " + result + " " + header.reason()));
        }

        @Override
        public Revision<String> failure(PlanId id, String published, String fault, Cause cause) {
            return revise(id, published, "failed:", new Cause(true, fault));
        }
    }
}
