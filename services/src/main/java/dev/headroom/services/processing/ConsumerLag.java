package dev.headroom.services.processing;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaStreams;

/** Kafka's own lag figures as one series. Exported as they come, they would add labels for every partition. */
final class ConsumerLag {
    private ConsumerLag() {}

    static void register(MeterRegistry meters, Supplier<KafkaStreams> streams) {
        Gauge.builder("headroom.lag.records", () -> total(streams.get()))
                .description("Records in this instance's partitions that it has yet to fetch")
                .register(meters);
    }

    private static double total(KafkaStreams streams) {
        return streams.metrics().values().stream()
                .filter(ConsumerLag::isLag)
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite)
                .sum();
    }

    private static boolean isLag(Metric metric) {
        MetricName name = metric.metricName();
        return name.name().equals("records-lag")
                && !name.tags().getOrDefault("client-id", "").endsWith("restore-consumer");
    }
}
