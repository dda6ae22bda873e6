package dev.headroom.streams.surgery;

import dev.headroom.model.surgery.RoomSolver;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Parsed;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.settings.Settings;
import dev.headroom.planning.surgery.SurgeryList;
import dev.headroom.streams.loop.PlanKind;
import dev.headroom.streams.loop.WarmStarts;
import dev.headroom.streams.store.TableSpec;
import dev.headroom.streams.topology.Domain;
import dev.headroom.streams.topology.Environment;
import dev.headroom.streams.topology.Task;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Surgery lists in, allocations out. It opens after the clinic's domain, whose estimates it reads. */
public final class SurgeryDomain implements Domain<SurgeryList> {
    private final Settings settings;
    private final PlanKind planning;
    private final WarmStarts<RoomSolver> solvers;
    private final SurgeryMeters meters;

    public SurgeryDomain(Environment environment) {
        settings = environment.settings();
        planning = new PlanKind("surgery", Topic.ALLOCATIONS, environment);
        solvers = new WarmStarts<>(settings.limits(), RoomSolver::new, RoomSolver::retainedBytes);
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
        return Stream.concat(planning.tables().stream(), Stream.of(ListBook.LISTS, ListBook.ALLOCATIONS))
                .toList();
    }

    @Override
    public Handler<SurgeryList> open(Task task) {
        return new SurgeryPlans(task, settings, planning, solvers, meters);
    }
}
