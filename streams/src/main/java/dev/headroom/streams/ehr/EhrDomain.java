package dev.headroom.streams.ehr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.headroom.streams.clinic.ScheduleFeed;
import dev.headroom.streams.event.Json;
import dev.headroom.streams.event.Topic;
import dev.headroom.streams.json.JsonText;
import dev.headroom.streams.settings.Settings;
import dev.headroom.streams.store.Codec;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Parsed;
import dev.headroom.streams.topology.Task;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** FHIR and HL7 in, as ordinary visit and shift events on their own topics; and schedules out as FHIR. */
public final class EhrDomain implements Domain<EhrDomain.Item> {
    static final Codec<Item> CODEC = new Codec<>(
            1,
            (item, out) -> out.flag(item.event != null)
                    .bytes(item.event != null ? Json.bytes(item.event.json()) : item.fault.getBytes(UTF_8)),
            (in, version) ->
                    in.flag() ? new Item(EhrEvent.from(JsonText.parse(in.bytes())), "") : new Item(null, in.text()));

    private static final TableSpec<Expiring.Entry> NOTICES = Expiring.table("ehr-notices");
    private static final TableSpec<Expiring.Entry> PROPOSALS = Expiring.table("ehr-proposals");

    /** An event, or the faults of a record that held good events too. */
    record Item(@Nullable EhrEvent event, String fault) {}

    private final Settings settings;
    private final Source source;
    private final Map<Skip, Counter> skips = new EnumMap<>(Skip.class);
    private final Counter unplaced;

    public EhrDomain(Environment environment) {
        settings = environment.settings();
        source = new Source(
                settings.ehrClinic(), clinic -> settings.forClinic(clinic).zone());
        for (Skip skip : Skip.values()) {
            skips.put(
                    skip,
                    environment
                            .meters()
                            .counter(
                                    "headroom.ehr.skipped",
                                    "reason",
                                    skip.name().toLowerCase(Locale.ROOT)));
        }
        unplaced = environment.meters().counter("headroom.ehr.unplaced.bookings");
    }

    @Override
    public Sites sites() {
        return Sites.CLINICS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.FHIR, Topic.HL7, Topic.EHR);
    }

    @Override
    public List<Parsed<Item>> parse(Topic topic, byte[] value, Instant now) {
        EhrRecord record = new EhrRecord(
                source, now, skip -> requireNonNull(skips.get(skip)).increment());
        return record.read(topic, value);
    }

    @Override
    public Codec<Item> codec() {
        return CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        return List.of(NOTICES, PROPOSALS);
    }

    @Override
    public Handler<Item> open(Task task) {
        Proposals proposals = new Proposals(task, new Expiring(task.table(PROPOSALS)), settings);
        task.shared(ScheduleFeed.class).subscribe(proposals::publish);
        task.onTick(proposals::sweep);
        return new EhrHandler(task, new Expiring(task.table(NOTICES)), settings, unplaced);
    }
}
