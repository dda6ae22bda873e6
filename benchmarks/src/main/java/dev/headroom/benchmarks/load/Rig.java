package dev.headroom.benchmarks.load;

import dev.headroom.benchmarks.load.Events.Event;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.runtime.Service;
import dev.headroom.services.view.Output;
import dev.headroom.services.view.OutputFollower;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** A whole service with its default settings and its broker, and a tally of what it has committed. */
final class Rig implements AutoCloseable {
    private static final long PATIENCE_MINUTES = 20;

    final Service service;
    final HttpClient client = HttpClient.newHttpClient();
    final AtomicLong rejections = new AtomicLong();
    /** When each shift's first schedule was seen, by {@link System#nanoTime}. */
    final Map<String, Long> scheduledAt = new ConcurrentHashMap<>();

    private final Map<String, Long> completed = new ConcurrentHashMap<>();
    private final OutputFollower follower;
    private final KafkaProducer<String, String> producer;

    Rig(Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("headroom.yaml"), "{http: {port: 0}, broker: {port: 0}}");
        service = Service.start(Configuration.of(file).withDataDir(folder.resolve("data")));
        follower = new OutputFollower(
                service.kafka(),
                List.of(Topic.CLINIC_ESTIMATES, Topic.SCHEDULES, Topic.REJECTED),
                (output, written) -> tally(output));
        follower.start();
        producer = new KafkaProducer<>(service.kafka().producer(), new StringSerializer(), new StringSerializer());
    }

    void send(String topic, Event event) {
        var unused = producer.send(new ProducerRecord<>(topic, event.site(), event.json()), (where, failure) -> {
            if (failure != null) {
                System.err.println("An event was not sent: " + failure);
            }
        });
    }

    void send(String topic, int from, int count, IntFunction<Event> events) {
        for (int n = from; n < from + count; n++) {
            send(topic, events.apply(n));
        }
    }

    long visitsCounted() {
        return completed.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Events a second, from the first being sent to the result of the last being committed. */
    double rate(int events, Runnable sending, BooleanSupplier done) {
        long start = System.nanoTime();
        sending.run();
        await(done);
        return 1e9 * events / (System.nanoTime() - start);
    }

    void await(BooleanSupplier done) {
        producer.flush();
        long limit = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - limit > 0) {
                throw new IllegalStateException("no result after " + PATIENCE_MINUTES + " minutes");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    /** The sum of an instance's series that begin so. */
    double metric(Service instance, String prefix) {
        HttpRequest request =
                HttpRequest.newBuilder(instance.url().resolve("/prometheus")).build();
        return client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join()
                .body()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow(() -> new IllegalStateException("no series begins with " + prefix));
    }

    static double liveHeapMegabytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0;
    }

    @Override
    public void close() {
        producer.close();
        follower.close();
        service.close();
    }

    private void tally(Output output) {
        String json = output.json();
        if (output.topic() == Topic.REJECTED) {
            rejections.incrementAndGet();
        } else if (output.topic() == Topic.SCHEDULES) {
            if (json != null && json.contains("\"expectedCost\"")) {
                scheduledAt.putIfAbsent(output.key(), System.nanoTime());
            }
        } else if (json != null) {
            completed.put(output.key(), JsonText.parse(json).get("completed").asLong());
        }
    }
}
