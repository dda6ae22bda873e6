package dev.headroom.streams.ehr;

import dev.headroom.streams.clinic.PublishedSchedule;
import dev.headroom.streams.event.Topic;
import dev.headroom.streams.settings.Settings;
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
    /** A time on offer, or one that was withdrawn and is remembered so that its key can be deleted in the end. */
    record Proposal(String id, String provider, String type, Instant start, int minutes, boolean withdrawn) {
        Proposal withdraw() {
            return new Proposal(id, provider, type, start, minutes, true);
        }
    }

    private final Task task;
    private final Expiring table;
    private final Duration retention;

    Proposals(Task task, Expiring table, Settings settings) {
        this.task = task;
        this.table = table;
        retention = Duration.ofDays(settings.limits().planRetentionDays());
    }

    void publish(PublishedSchedule schedule) {
        Memory memory = table.memory(schedule.clinic(), schedule.end().plus(retention));
        List<Proposal> before = memory.list(Proposal[].class, schedule.shift());
        Map<String, Proposal> after = new LinkedHashMap<>();
        before.forEach(proposal -> after.put(proposal.id, proposal.withdraw()));
        if (!schedule.status().equals("cancelled")) {
            for (PublishedSchedule.Slot slot : schedule.appointments()) {
                int minutes = (int) Math.max(1, Math.round(slot.expectedMinutes()));
                after.put(
                        slot.id(),
                        new Proposal(slot.id(), schedule.provider(), slot.type(), slot.start(), minutes, false));
            }
        }
        Set<Proposal> unchanged = new HashSet<>(before);
        for (Proposal proposal : after.values()) {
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
                key -> table.memory(key.get(0), now)
                        .list(Proposal[].class, key.get(1))
                        .forEach(proposal ->
                                task.publish(Topic.FHIR_APPOINTMENTS, key(key.get(0), key.get(1), proposal), null)));
    }

    /** An appointment's id need only be unique within its shift. */
    private static String key(String clinic, String shift, Proposal proposal) {
        return Topic.key(clinic, Topic.key(shift, proposal.id));
    }
}
