package dev.headroom.streams.clinic;

import com.github.benmanes.caffeine.cache.Cache;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.ClinicEstimates;
import dev.headroom.streams.clinic.visits.KeptVisits;
import dev.headroom.streams.clinic.visits.OpenVisits;
import dev.headroom.streams.clinic.visits.PatientIndex;
import dev.headroom.streams.clinic.visits.Retention;
import dev.headroom.streams.clinic.visits.Timeline;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.clinic.visits.VisitsById;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Visits, shifts and pins in; estimates, schedules, progress and scores out. */
public final class ClinicDomain implements Domain<ClinicMessage> {

    private final Settings settings;
    private final PlanKind<PublishedSchedule> planning;
    private final WarmStarts<ShiftPlanner> warmStarts;
    private final Cache<VisitStatistics.Window, RecentVisits> windows;

    private final Counter expired;
    private final Map<Task, ClinicHandler> handlers = new ConcurrentHashMap<>();

    public ClinicDomain(Environment environment) {
        settings = environment.settings();
        planning = new PlanKind<>("clinic", Topic.SCHEDULES, ShiftBook.SCHEDULES, PlanId::storeKey, environment);
        warmStarts = new WarmStarts<>(settings.limits(), ShiftPlanner::new, ShiftPlanner::retainedBytes);
        windows = VisitStatistics.windows(settings);
        expired = environment.meters().counter("headroom.visits.expired");
    }

    @Override
    public Sites sites() {
        return Sites.CLINICS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.VISITS, Topic.SHIFTS, Topic.PINS);
    }

    @Override
    public List<Parsed<ClinicMessage>> parse(Topic topic, byte[] value, Instant now) {
        return ClinicMessage.parse(topic, value, settings, now);
    }

    @Override
    public Codec<ClinicMessage> codec() {
        return ClinicMessage.CODEC;
    }

    @Override
    public Object payload(String clinic, ClinicMessage message) {
        return message.asSent(clinic);
    }

    @Override
    public List<TableSpec<?>> tables() {
        List<TableSpec<?>> tables = new ArrayList<>(planning.tables());
        tables.addAll(VisitsById.TABLES);
        tables.addAll(List.of(Timeline.TABLE, VisitStatistics.TABLE, Retention.TABLE));
        tables.addAll(List.of(ShiftBook.SHIFTS, ShiftBook.BASES, ShiftBook.SCORES));
        tables.addAll(List.of(PatientIndex.TABLE, OpenVisits.TABLE, ProgressBoard.TABLE));
        return tables;
    }

    @Override
    public Handler<ClinicMessage> open(Task task) {
        return in(task);
    }

    /** The estimates of a task's clinics, for the domains that plan on them. */
    public ClinicEstimates estimates(Task task) {
        return in(task).estimates;
    }

    /** The visits of a task's clinics, for the domains that learn from them or score against them. */
    public KeptVisits visits(Task task) {
        return in(task).kept;
    }

    /** The schedules of a task's clinics, for the domains that pass them on. */
    public ScheduleFeed schedules(Task task) {
        return in(task).schedules;
    }

    private ClinicHandler in(Task task) {
        return handlers.computeIfAbsent(task, opening -> {
            opening.onClose(() -> handlers.remove(opening));
            return new ClinicHandler(opening, settings, planning, warmStarts, windows, expired);
        });
    }
}
