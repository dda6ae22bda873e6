package dev.headroom.streams.ehr;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.ehr.EhrItem;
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
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** FHIR and HL7 in, as ordinary visit and shift events on their own topics; and schedules out as FHIR and HL7. */
public final class EhrDomain implements Domain<EhrItem> {
    private static final TableSpec<ExpiringTable.Entry> NOTICES = ExpiringTable.table("ehr-notices");
    private static final TableSpec<ExpiringTable.Entry> PROPOSALS = ExpiringTable.table("ehr-proposals");

    private final Settings settings;
    private final Function<Task, ScheduleFeed> schedules;
    private final Source source;
    private final EhrMeters meters;

    public EhrDomain(Environment environment, Function<Task, ScheduleFeed> schedules) {
        this.schedules = schedules;
        settings = environment.settings();
        source = Source.of(settings);
        meters = new EhrMeters(environment.meters());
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
        return new EhrRecord(source, now, meters::skipped, meters::guessed).read(topic, value);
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
        ExpiringTable notices = new ExpiringTable(task.table(NOTICES));
        Proposals proposals = new Proposals(task, new ExpiringTable(task.table(PROPOSALS)), notices, settings, meters);
        schedules.apply(task).subscribe(proposals::publish);
        task.onTick(proposals::sweep);
        return new EhrHandler(task, notices, proposals, settings, meters);
    }
}
