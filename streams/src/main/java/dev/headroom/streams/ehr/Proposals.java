package dev.headroom.streams.ehr;

import dev.headroom.planning.clinic.PublishedSchedule;
import dev.headroom.planning.ehr.fhir.FhirAppointment;
import dev.headroom.planning.ehr.fhir.ProposedTime;
import dev.headroom.planning.ehr.ledger.Memory;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.plan.PlanStatus;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Publishes each schedule's times as FHIR Appointments: only those that changed, and a cancellation for each that left. */
final class Proposals {

    private final Task task;
    private final ExpiringTable table;
    private final Duration retention;

    Proposals(Task task, ExpiringTable table, Settings settings) {
        this.task = task;
        this.table = table;
        retention = Duration.ofDays(settings.limits().planRetentionDays());
    }

    void publish(PublishedSchedule schedule) {
        Memory memory = table.memory(schedule.clinic(), schedule.end().plus(retention));
        List<ProposedTime> before = memory.list(ProposedTime[].class, schedule.shift());
        Map<String, ProposedTime> after = new LinkedHashMap<>();
        before.forEach(proposal -> after.put(proposal.id(), proposal.withdraw()));
        if (schedule.status() != PlanStatus.CANCELLED) {
            for (PublishedSchedule.Slot slot : schedule.appointments()) {
                int minutes = (int) Math.max(1, Math.round(slot.expectedMinutes()));
                after.put(
                        slot.id(),
                        new ProposedTime(slot.id(), schedule.provider(), slot.type(), slot.start(), minutes, false));
            }
        }
        Set<ProposedTime> unchanged = new HashSet<>(before);
        for (ProposedTime proposal : after.values()) {
            if (!unchanged.contains(proposal)) {
                String key = key(schedule.clinic(), schedule.shift(), proposal);
                task.publish(Topic.FHIR_APPOINTMENTS, key, FhirAppointment.of(key, schedule, proposal));
            }
        }
        memory.put(List.copyOf(after.values()), schedule.shift());
    }

    void sweep(Instant now) {
        table.sweep(
                now,
                task.steadyNow(),
                key -> table.memory(key.get(0), now)
                        .list(ProposedTime[].class, key.get(1))
                        .forEach(proposal ->
                                task.publish(Topic.FHIR_APPOINTMENTS, key(key.get(0), key.get(1), proposal), null)));
    }

    /** An appointment's id need only be unique within its shift. */
    private static String key(String clinic, String shift, ProposedTime proposal) {
        return Topic.key(clinic, Topic.key(shift, proposal.id()));
    }
}
