package dev.headroom.services.runtime;

import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.wire.SchemaSource;
import dev.headroom.services.broker.Cluster;
import dev.headroom.services.broker.EmbeddedBroker;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.broker.PatientSecret;
import dev.headroom.services.broker.Ports;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.config.Connections;
import dev.headroom.services.config.Endpoint;
import dev.headroom.services.config.HttpSettings;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.config.MllpSettings;
import dev.headroom.services.connect.inbox.Hl7Inbox;
import dev.headroom.services.connect.mllp.MllpListener;
import dev.headroom.services.connect.polling.FhirPoller;
import dev.headroom.services.connect.registry.SchemaRegistry;
import dev.headroom.services.connect.registry.WaitingRecords;
import dev.headroom.services.http.WebServer;
import dev.headroom.services.processing.Processing;
import dev.headroom.services.view.OutputView;
import dev.headroom.services.view.Settling;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A running Headroom: the broker if it is our own, the topology, the view of its outputs, HTTP, and the other ways in. */
public final class Service implements AutoCloseable {
    private final Parts parts;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final KafkaSettings kafka;
    private final EventSender sender;
    private final URI url;
    private final OptionalInt mllpPort;

    private Service(Configuration configuration, Parts parts, Runnable starting) {
        this.parts = parts;
        parts.add(stopped::countDown);
        HttpSettings http = configuration.http();
        DataFolder folder = parts.add(DataFolder.lock(configuration.dataDir()));
        String instanceId = folder.instanceId();
        Ports.available(http.host(), http.port(), "--port");
        Connections connections = configuration.connections();
        MllpSettings mllp = connections.mllp();
        if (mllp != null) {
            Ports.available(mllp.host(), mllp.port(), "--mllp-port");
        }
        starting.run();
        kafka = configuration.kafka().isEmbedded() ? embed(configuration.kafka(), folder) : configuration.kafka();
        String clusterId = Cluster.prepare(kafka);

        sender = parts.add(new EventSender(kafka));
        Settings given = configuration.planning();
        Settings planning =
                given.patients().keys().isLasting() ? given : given.withPatientKeys(PatientSecret.agree(kafka, sender));
        PrometheusMeterRegistry meters = meters();
        parts.add(meters::close);
        SchemaSource schemas = schemas(connections.schemaRegistry(), meters);
        Processing processing =
                parts.add(new Processing(planning, kafka, instanceId, folder.state(clusterId), schemas, meters));
        OutputView view = parts.add(new OutputView(kafka, folder.view(), meters));

        Settling settling = parts.add(new Settling(kafka, view));
        Checkup health = new Checkup(processing, view);
        Gauge.builder("headroom.live", () -> health.whyDead().isEmpty() ? 1 : 0)
                .description("0 when only a restart of the process may help")
                .register(meters);
        Hl7Inbox inbox = new Hl7Inbox(planning, sender, meters);
        mllpPort = mllp == null
                ? OptionalInt.empty()
                : OptionalInt.of(
                        parts.add(new MllpListener(mllp, inbox, meters)).port());
        connections.fhirServers().forEach(server -> parts.add(new FhirPoller(server, kafka, sender, meters)));
        url = parts.add(new WebServer(http, view, planning, kafka, health, sender, inbox, settling, meters))
                .url();
    }

    /** Returns once HTTP is listening; events may already be sent. Ctrl-C closes the service from then on. */
    public static Service start(Configuration configuration) {
        return start(configuration, () -> {});
    }

    /** {@code starting} runs once the quick checks have passed, before the part that takes seconds. */
    public static Service start(Configuration configuration, Runnable starting) {
        configuration.http().requireSafeToServe();
        Optional.ofNullable(configuration.connections().mllp()).ifPresent(MllpSettings::requireSafeToServe);
        Parts parts = Parts.closedAtExit();
        try {
            return parts.uninterrupted(() -> new Service(configuration, parts, starting));
        } catch (RuntimeException | Error failure) {
            parts.close();
            throw failure;
        }
    }

    public URI url() {
        return url;
    }

    public OptionalInt mllpPort() {
        return mllpPort;
    }

    /** With the embedded broker's address filled in. */
    public KafkaSettings kafka() {
        return kafka;
    }

    public EventSender sender() {
        return sender;
    }

    /** Has {@code part} closed first when the service stops, while Kafka is still there. */
    public void beforeClose(AutoCloseable part) {
        parts.add(part);
    }

    /** Has {@code part} closed last when the service stops, once the data folder has been let go. */
    public void afterClose(AutoCloseable part) {
        parts.addToCloseLast(part);
    }

    /** Waits until the service has stopped, or for {@code limit} if that is given and comes first. */
    public void await(@Nullable Duration limit) {
        try {
            boolean unused = stopped.await(limit == null ? Long.MAX_VALUE : limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        parts.close();
    }

    private KafkaSettings embed(KafkaSettings settings, DataFolder folder) {
        // A client that came early, or misspelt a name, would otherwise make a topic with the wrong settings.
        Map<String, String> strict = Map.of("auto.create.topics.enable", "false");
        EmbeddedBroker broker = parts.add(EmbeddedBroker.start(folder.broker(), settings.brokerPort(), strict));
        return settings.withBootstrapServers(broker.bootstrapServers());
    }

    private SchemaSource schemas(@Nullable Endpoint endpoint, PrometheusMeterRegistry meters) {
        if (endpoint == null) {
            return SchemaSource.NONE;
        }
        SchemaRegistry registry = new SchemaRegistry(endpoint, meters);
        parts.add(new WaitingRecords(kafka, registry));
        return registry;
    }

    private static PrometheusMeterRegistry meters() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        return meters;
    }
}
