package dev.headroom.streams.surgery;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.plan.PlanId;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.RoomPlanner;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.streams.clinic.visits.ClinicEstimates;
import dev.headroom.streams.clinic.visits.KeptVisits;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Surgery lists in, allocations and scores out. Cases last as long as the clinic's visits say. */
public final class SurgeryDomain implements Domain<SurgeryList> {
    private final Settings settings;
    private final Function<Task, ClinicEstimates> estimates;
    private final Function<Task, KeptVisits> visits;
    private final PlanKind<PublishedAllocation> planning;
    private final WarmStarts<RoomPlanner> planners;
    private final SurgeryMeters meters;

    public SurgeryDomain(
            Environment environment, Function<Task, ClinicEstimates> estimates, Function<Task, KeptVisits> visits) {
        this.visits = visits;
        this.estimates = estimates;
        settings = environment.settings();
        planning = new PlanKind<>("surgery", Topic.ALLOCATIONS, ListBook.ALLOCATIONS, PlanId::storeKey, environment);
        planners = new WarmStarts<>(settings.limits(), RoomPlanner::new, RoomPlanner::retainedBytes);
        meters = new SurgeryMeters(environment.meters());
    }

    @Override
    public Sites sites() {
        return Sites.CLINICS;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(Topic.SURGERY_LISTS);
    }

    @Override
    public List<Parsed<SurgeryList>> parse(Topic topic, byte[] value, Instant now) {
        Fields fields = Fields.parse(value);
        SurgeryList list = SurgeryList.from(fields);
        return List.of(new Parsed<>(list.clinic(), list, fields.optionalInstant("updatedAt")));
    }

    @Override
    public Codec<SurgeryList> codec() {
        return SurgeryList.CODEC;
    }

    @Override
    public List<TableSpec<?>> tables() {
        return Stream.concat(planning.tables().stream(), Stream.of(ListBook.LISTS, ListScores.TABLE))
                .toList();
    }

    @Override
    public Handler<SurgeryList> open(Task task) {
        return new SurgeryPlans(task, settings, estimates.apply(task), visits.apply(task), planning, planners, meters);
    }
}
