package dev.headroom.benchmarks;

import dev.headroom.model.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;

/** Times work for a {@link ChildJvm}. */
public final class Medians {
    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final Duration MEASURE = Duration.ofSeconds(1);

    private Medians() {}

    /** Prints the median milliseconds after warm-up. Work that outlasts the warm-up in a single run is not run again. */
    public static void print(String name, IntConsumer work) {
        List<Double> millis = runFor(WARM_UP, work);
        if (millis.size() > 1) {
            millis = runFor(MEASURE, work);
        }
        System.out.println(name + " " + millis.get(millis.size() / 2));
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
