package dev.headroom.streams.topology;

import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.TopicNames;
import dev.headroom.streams.store.TableSpec;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;

/** Joins domains into a topology: bytes, parse, re-key by site, handle, publish. */
public final class Wiring {
    /** Ends the name of a {@link SiteOutbox}. */
    public static final String OUTBOX = "-outbox";

    private static final Serde<Outgoing> OUTGOING =
            Serdes.serdeFrom((topic, outgoing) -> outgoing.value(), (topic, value) -> new Outgoing(null, value));

    /** The default extractor stops the application at a record with no timestamp. */
    private static final TimestampExtractor NEVER_NEGATIVE = (record, partitionTime) -> Math.max(0, record.timestamp());

    private final StreamsBuilder builder = new StreamsBuilder();
    private final Environment environment;
    private final Function<String, KeyValueBytesStoreSupplier> engine;
    private final TopicNames names;
    private final InputMeters meters;
    private final Flood flood = new Flood();

    private Wiring(Environment environment, Function<String, KeyValueBytesStoreSupplier> engine) {
        this.engine = engine;
        this.environment = environment;
        this.names = environment.host().topics();
        this.meters = new InputMeters(environment.meters(), names);
    }

    /** Domains open in the order given, and {@code engine} makes the store behind each table. */
    public static Topology of(
            List<Domain<?>> domains, Environment environment, Function<String, KeyValueBytesStoreSupplier> engine) {
        Wiring wiring = new Wiring(environment, engine);
        for (Domain.Sites sites : Domain.Sites.values()) {
            wiring.add(
                    sites.name().toLowerCase(Locale.ROOT),
                    domains.stream().filter(domain -> domain.sites() == sites).toList());
        }
        return wiring.builder.build();
    }

    private void add(String name, List<Domain<?>> domains) {
        if (domains.isEmpty()) {
            return;
        }
        TableSpec<SteadyClock.State> clock = SteadyClock.table(name);
        TableSpec<Stamp> early = EarlyVersions.table(name);
        List<String> tables = Stream.concat(
                        domains.stream().flatMap(domain -> domain.tables().stream()), Stream.of(clock, early))
                .map(this::declare)
                .toList();
        String outbox = name + OUTBOX;
        builder.addStateStore(new SiteOutbox.Declaration(outbox, environment.clock()));
        domains.stream()
                .flatMap(domain -> domain.inputs().stream().map(topic -> read(topic, domain, outbox)))
                .reduce(KStream::merge)
                .map(parsed -> bySite(name, parsed))
                .ifPresent(events -> publish(events.process(
                        () -> new SiteProcessor(
                                domains,
                                tables,
                                early,
                                environment,
                                context -> new Task(context, environment, meters, flood, clock)),
                        Named.as(name + "-sites"),
                        tables.toArray(String[]::new))));
    }

    private String declare(TableSpec<?> table) {
        builder.addStateStore(table.builder(engine));
        return table.name();
    }

    private <E> KStream<String, Outgoing> read(Topic topic, Domain<E> domain, String outbox) {
        return builder.stream(
                        names.of(topic),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()).withTimestampExtractor(NEVER_NEGATIVE))
                .process(() -> new Intake<>(topic, domain, environment, meters, outbox), outbox);
    }

    private KStream<String, byte[]> bySite(String name, KStream<String, Outgoing> parsed) {
        publish(parsed.filter((key, outgoing) -> outgoing.topic() != null));
        return parsed.filter((key, outgoing) -> outgoing.topic() == null)
                .mapValues(outgoing -> Objects.requireNonNull(outgoing.value()))
                .repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                        .withName(name)
                        .withNumberOfPartitions(environment.settings().partitions()));
    }

    private void publish(KStream<String, Outgoing> records) {
        records.to(
                (key, outgoing, context) -> names.of(Objects.requireNonNull(outgoing.topic())),
                Produced.with(Serdes.String(), OUTGOING));
    }
}
