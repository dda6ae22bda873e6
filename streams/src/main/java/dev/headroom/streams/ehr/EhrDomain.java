package dev.headroom.streams.ehr;

import static java.util.Objects.requireNonNull;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.ehr.EhrItem;
import dev.headroom.planning.ehr.Skip;
import dev.headroom.planning.ehr.Source;
import dev.headroom.planning.ehr.records.EhrRecord;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.ScheduleFeed;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** FHIR and HL7 in, as ordinary visit and shift events on their own topics; and schedules out as FHIR. */
public final class EhrDomain implements Domain<EhrItem> {
    private static final TableSpec<ExpiringTable.Entry> NOTICES = ExpiringTable.table("ehr-notices");
    private static final TableSpec<ExpiringTable.Entry> PROPOSALS = ExpiringTable.table("ehr-proposals");

    private final Settings settings;
    private final Function<Task, ScheduleFeed> schedules;
    private final Source source;
    private final Map<Skip, Counter> skips = new EnumMap<>(Skip.class);
    private final Counter unplaced;

    public EhrDomain(Environment environment, Function<Task, ScheduleFeed> schedules) {
        this.schedules = schedules;
        settings = environment.settings();
        source = Source.of(settings);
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
    public List<Parsed<EhrItem>> parse(Topic topic, byte[] value, Instant now) {
        EhrRecord record = new EhrRecord(
                source, now, skip -> requireNonNull(skips.get(skip)).increment());
        return record.read(topic, value);
    }

    @Override
    public Codec<EhrItem> codec() {
        return EhrItem.CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        return List.of(NOTICES, PROPOSALS);
    }

    @Override
    public Handler<EhrItem> open(Task task) {
        Proposals proposals = new Proposals(task, new ExpiringTable(task.table(PROPOSALS)), settings);
        schedules.apply(task).subscribe(proposals::publish);
        task.onTick(proposals::sweep);
        return new EhrHandler(task, new ExpiringTable(task.table(NOTICES)), settings, unplaced);
    }
}
