package dev.headroom.streams.clinic;

import com.github.benmanes.caffeine.cache.Cache;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.clinic.visits.ClinicEstimates;
import dev.headroom.streams.clinic.visits.EstimateFeed;
import dev.headroom.streams.clinic.visits.Retention;
import dev.headroom.streams.clinic.visits.Timeline;
import dev.headroom.streams.clinic.visits.VisitLedger;
import dev.headroom.streams.clinic.visits.VisitStatistics;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Visits and shifts in; estimates, schedules and scores out. */
public final class ClinicDomain implements Domain<ClinicMessage> {

    private final Settings settings;
    private final PlanKind planning;
    private final WarmStarts<ShiftPlanner> warmStarts;
    private final Cache<VisitStatistics.Window, RecentVisits> windows;

    public ClinicDomain(Environment environment) {
        settings = environment.settings();
        planning = new PlanKind("clinic", Topic.SCHEDULES, environment);
        warmStarts = new WarmStarts<>(settings.limits(), ShiftPlanner::new, ShiftPlanner::retainedBytes);
        windows = VisitStatistics.windows(settings);
    }

    @Override
    public Sites sites() {
        return Sites.CLINICS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.VISITS, Topic.SHIFTS);
    }

    @Override
    public List<Parsed<ClinicMessage>> parse(Topic topic, byte[] value, Instant now) {
        return List.of(ClinicMessage.parse(topic, value, settings, now));
    }

    @Override
    public Codec<ClinicMessage> codec() {
        return ClinicMessage.CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        List<TableSpec<?>> tables = new ArrayList<>(planning.tables());
        tables.addAll(List.of(VisitLedger.TABLE, Timeline.TABLE, VisitStatistics.TABLE, Retention.TABLE));
        tables.addAll(List.of(ShiftBook.SHIFTS, ShiftBook.SCHEDULES, ShiftBook.BASES, ShiftBook.SCORES));
        return tables;
    }

    @Override
    public Handler<ClinicMessage> open(Task task) {
        Timeline timeline = new Timeline(task.table(Timeline.TABLE));
        VisitStatistics learned = new VisitStatistics(task, settings, timeline, windows);
        EstimateFeed estimates = new EstimateFeed(task, learned);
        Retention retention = new Retention(settings, task.table(Retention.TABLE), timeline);
        VisitLedger visits = new VisitLedger(task.table(VisitLedger.TABLE), timeline, retention, learned, estimates);
        ShiftBook book = new ShiftBook(task);
        ScheduleFeed feed = new ScheduleFeed();
        ClinicPlans scheduling = new ClinicPlans(task, settings, book, learned, feed, planning, warmStarts);
        Scoreboard scoreboard = new Scoreboard(task, settings, book, visits);
        estimates.listen(scheduling::review);
        book.providers().forEach(provider -> estimates.watch(provider.clinic(), provider.id()));
        task.share(ClinicEstimates.class, estimates);
        task.share(ScheduleFeed.class, feed);
        feed.subscribe(scoreboard::scheduled);
        return new Handler<>() {
            @Override
            public void handle(String clinic, ClinicMessage message, Stamp stamp, Origin origin) {
                if (message instanceof ClinicMessage.Outcome outcome) {
                    visits.record(clinic, outcome.id(), outcome.visit().stamped(stamp), scoreboard::visitChanged);
                } else if (message instanceof ClinicMessage.Booked booked) {
                    scheduling.book(booked.shift(), stamp);
                    estimates.watch(clinic, booked.shift().provider());
                }
            }

            @Override
            public void tick(Instant now) {
                learned.saveRecounted();
                visits.expireSome();
                estimates.tick(now);
                scoreboard.tick(now);
                scheduling.retireSome(now);
            }
        };
    }
}
