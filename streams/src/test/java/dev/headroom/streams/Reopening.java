package dev.headroom.streams;

import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.internals.StreamTask;

/** Has a test driver's processors open again on the tables as they now are, which its public methods cannot do. */
final class Reopening {
    private Reopening() {}

    static void of(TopologyTestDriver driver) {
        try {
            var field = TopologyTestDriver.class.getDeclaredField("task");
            field.setAccessible(true);
            StreamTask task = (StreamTask) field.get(driver);
            task.suspend();
            task.resume();
            task.completeRestoration(partitions -> {});
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the test driver has changed", e);
        }
    }
}
