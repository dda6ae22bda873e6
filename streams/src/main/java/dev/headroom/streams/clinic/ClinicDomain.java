package dev.headroom.streams.clinic;

import com.github.benmanes.caffeine.cache.Cache;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.estimate.visits.RecentVisits;
import dev.headroom.streams.event.Origin;
import dev.headroom.streams.event.Shift;
import dev.headroom.streams.event.Stamp;
import dev.headroom.streams.event.Topic;
import dev.headroom.streams.event.Visit;
import dev.headroom.streams.json.Fields;
import dev.headroom.streams.planning.Planning;
import dev.headroom.streams.planning.WarmStarts;
import dev.headroom.streams.settings.Settings;
import dev.headroom.streams.store.Codec;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Parsed;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Visits and shifts in; estimates, schedules and scores out. */
public final class ClinicDomain implements Domain<ClinicMessage> {
    /** Enough for a wrong zone or a fast clock, and too little for a visit to outweigh or age out the real ones. */
    static final Duration LONGEST_LEAD = Duration.ofDays(7);

    /** A booking can be cancelled long before its day. */
    private static final Duration LONGEST_NOTICE = Duration.ofDays(550);

    private final Settings settings;
    private final Planning planning;
    private final WarmStarts<ShiftPlanner> warmStarts;
    private final Cache<Learned.Window, RecentVisits> windows;

    public ClinicDomain(Environment environment) {
        settings = environment.settings();
        planning = new Planning("clinic", Topic.SCHEDULES, environment);
        warmStarts = new WarmStarts<>(settings.limits(), ShiftPlanner::new, ShiftPlanner::retainedBytes);
        windows = Learned.windows(settings);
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
        Fields fields = Fields.parse(value);
        if (topic == Topic.SHIFTS) {
            Shift shift = Shift.from(fields);
            ShiftModel.check(shift, settings.forClinic(shift.clinic()));
            return List.of(new Parsed<>(
                    shift.clinic(), new ClinicMessage.Booked(shift.withUpdatedAt(null)), shift.updatedAt()));
        }
        Visit visit = Visit.from(fields);
        ClinicMessage.Outcome outcome = ClinicMessage.Outcome.of(visit);
        if (visit.start().isAfter(now.plus(outcome.visit().counts() ? LONGEST_LEAD : LONGEST_NOTICE))) {
            throw new InvalidInputException("start", visit.start(), "that is in the future, so check the date");
        }
        return List.of(new Parsed<>(visit.clinic(), outcome, visit.updatedAt()));
    }

    @Override
    public Codec<ClinicMessage> codec() {
        return ClinicMessage.CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        List<TableSpec<?>> tables = new ArrayList<>(planning.tables());
        tables.addAll(List.of(VisitLedger.TABLE, Timeline.TABLE, Learned.TABLE, Retention.TABLE));
        tables.addAll(List.of(ShiftBook.SHIFTS, ShiftBook.SCHEDULES, ShiftBook.BASES, ShiftBook.SCORES));
        return tables;
    }

    @Override
    public Handler<ClinicMessage> open(Task task) {
        Timeline timeline = new Timeline(task.table(Timeline.TABLE));
        Learned learned = new Learned(task, settings, timeline, windows);
        EstimateFeed estimates = new EstimateFeed(task, learned);
        Retention retention = new Retention(settings, task.table(Retention.TABLE), timeline);
        VisitLedger visits = new VisitLedger(task.table(VisitLedger.TABLE), timeline, retention, learned, estimates);
        ShiftBook book = new ShiftBook(task);
        ScheduleFeed feed = new ScheduleFeed();
        Scheduling scheduling = new Scheduling(task, settings, book, learned, feed, planning, warmStarts);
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
