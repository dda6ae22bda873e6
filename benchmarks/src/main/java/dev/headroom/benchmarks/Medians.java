package dev.headroom.benchmarks;

import dev.headroom.model.Deadline;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;

/** Times work, in this JVM or for a {@link ChildJvm}. */
public final class Medians {
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final int MOST_ROUNDS = 20;
    private static final double SETTLED_SHARE = 0.03;

    private Medians() {}

    /** Prints what {@link #millis} gives for rounds of two seconds. */
    public static void print(String name, IntConsumer work) {
        System.out.println(name + " " + millis(ROUND, work));
    }

    /**
     * The median milliseconds of the first round in which the JIT was all but idle, since it shares the one core. Work that
     * outlasts a round in a single run is not run again.
     */
    public static double millis(Duration round, IntConsumer work) {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        List<Double> millis;
        long compiling;
        int rounds = 0;
        do {
            long before = jit.getTotalCompilationTime();
            millis = runFor(round, work);
            compiling = jit.getTotalCompilationTime() - before;
        } while (millis.size() > 1 && compiling > SETTLED_SHARE * round.toMillis() && ++rounds < MOST_ROUNDS);
        return millis.get(millis.size() / 2);
    }

    private static List<Double> runFor(Duration time, IntConsumer work) {
        List<Double> millis = new ArrayList<>();
        Deadline end = Deadline.after(time);
        do {
            long start = System.nanoTime();
            work.accept(millis.size());
            millis.add((System.nanoTime() - start) / 1e6);
        } while (!end.passed());
        Collections.sort(millis);
        return millis;
    }
}
