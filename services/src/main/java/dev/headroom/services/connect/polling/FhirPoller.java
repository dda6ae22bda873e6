package dev.headroom.services.connect.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.FhirServer;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.connect.inbox.FhirBundles;
import dev.headroom.services.connect.remote.Backoff;
import dev.headroom.services.connect.remote.RemoteFailure;
import dev.headroom.services.connect.remote.RemoteServer;
import dev.headroom.services.connect.remote.Worker;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Polls one FHIR server, while this is the instance that does so. */
public final class FhirPoller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FhirPoller.class);
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(5);

    /** Leaves room for the Bundle that a page is put in. */
    private static final int LARGEST_PAGE_BYTES = Topic.FHIR.largestValueBytes() - 4096;

    private record Job(String resource, ResourceFeed feed, Backoff backoff) {}

    private final FhirServer settings;
    private final KafkaSettings kafka;
    private final EventSender sender;
    private final RemoteServer server;
    private final Backoff outage = new Backoff(Duration.ofSeconds(1), LONGEST_BACKOFF);
    private final Map<String, Instant> caughtUp = new ConcurrentHashMap<>();
    private final Counter resources;
    private final Counter failures;
    private final Lead lead;
    private final Worker worker;
    private List<Job> jobs = List.of();
    private int term;

    public FhirPoller(FhirServer settings, KafkaSettings kafka, EventSender sender, MeterRegistry meters) {
        this.settings = settings;
        this.kafka = kafka;
        this.sender = sender;
        server = new RemoteServer(
                settings.endpoint(), "application/fhir+json, application/json;q=0.9", PATIENCE, LARGEST_PAGE_BYTES);
        resources = meters.counter("headroom.fhir.polled.resources", "server", settings.name());
        failures = meters.counter("headroom.fhir.poll.failures", "server", settings.name());
        lead = new Lead(kafka, "polling-" + settings.name());
        Gauge.builder("headroom.fhir.poll.overdue", this::overdueSeconds)
                .description(
                        "For how long a poll has been due and has not succeeded; 0 on an instance that does not poll")
                .tag("server", settings.name())
                .baseUnit("seconds")
                .register(meters);
        worker = new Worker("polling-" + settings.name(), Duration.ofMillis(100), this::pollWhatIsDue, () -> {});
    }

    @Override
    public void close() {
        worker.close();
        lead.close();
    }

    private void pollWhatIsDue() {
        if (lead.term() != term) {
            takeOver(lead.term());
        }
        for (Job job : jobs) {
            if (lead.term() == term && outage.isDue() && job.backoff().isDue()) {
                poll(job);
            }
        }
    }

    /** Another instance may have moved the positions since this one last led. */
    private void takeOver(int next) {
        jobs = List.of();
        caughtUp.clear();
        if (next > 0) {
            settings.resources().forEach(resource -> caughtUp.put(resource, Instant.now()));
            Positions positions = new Positions(settings, kafka, sender);
            jobs = settings.resources().stream()
                    .map(resource -> new Job(
                            resource,
                            new ResourceFeed(resource, settings, server, positions, this::send),
                            new Backoff(settings.every(), Collections.max(List.of(settings.every(), LONGEST_BACKOFF)))))
                    .toList();
        }
        term = next;
    }

    private void poll(Job job) {
        try {
            job.feed().catchUp();
            caughtUp.put(job.resource(), Instant.now());
            job.backoff().succeeded(settings.every());
            outage.succeeded(Duration.ZERO);
        } catch (RemoteFailure failure) {
            if (lead.term() == term && !Thread.currentThread().isInterrupted()) {
                failed(job, failure);
            }
        }
    }

    /** A kind of resource that always fails must not keep the others waiting, unless the server asks for a rest. */
    private void failed(Job job, RemoteFailure failure) {
        failures.increment();
        Duration wait = job.backoff().failed(failure.retryAfter());
        boolean notOffered = ResourceFeed.isNotOffered(failure);
        if (!notOffered) {
            wait = Collections.max(List.of(wait, outage.failed(failure.retryAfter())));
        }
        LOG.warn(
                "FHIR server {}: {}{}. Trying again in {} s",
                settings.name(),
                failure.getMessage(),
                notOffered ? ", or leave " + job.resource() + " out of its resources" : "",
                wait.toSeconds());
    }

    private void send(String bundleType, List<JsonNode> entries) {
        if (lead.term() != term) {
            throw new RemoteFailure("another instance has taken over");
        }
        sender.deliver(
                Topic.FHIR, "poll-" + settings.name(), List.of(FhirBundles.of(bundleType, settings.clinic(), entries)));
        resources.increment(entries.size());
    }

    private double overdueSeconds() {
        return caughtUp.values().stream()
                .mapToDouble(last -> Math.max(
                        0,
                        Duration.between(last.plus(settings.every()), Instant.now())
                                .toSeconds()))
                .max()
                .orElse(0);
    }
}
