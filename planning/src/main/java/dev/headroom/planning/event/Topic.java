package dev.headroom.planning.event;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The topics that Headroom reads and writes. */
public enum Topic {
    VISITS("headroom.clinic.visits", Role.INPUT, 1),
    SHIFTS("headroom.clinic.shifts", Role.INPUT, 1),
    PINS("headroom.clinic.pins", Role.INPUT, 1),
    FHIR("headroom.clinic.fhir", Role.PATIENT_INPUT, 16),
    HL7("headroom.clinic.hl7", Role.PATIENT_INPUT, 16),
    EHR("headroom.clinic.ehr", Role.PATIENT_INPUT, 1),
    SURGERY_LISTS("headroom.surgery.lists", Role.INPUT, 1),
    NETWORKS("headroom.grid.networks", Role.INPUT, 20),
    FORECASTS("headroom.grid.forecasts", Role.INPUT, 1),
    MEASUREMENTS("headroom.grid.measurements", Role.INPUT, 1),
    CLINIC_ESTIMATES("headroom.clinic.estimates", Role.OUTPUT, 1),
    SCHEDULES("headroom.clinic.schedules", Role.OUTPUT, 16),
    FHIR_APPOINTMENTS("headroom.clinic.fhir-appointments", Role.OUTPUT, 1),
    HL7_REQUESTS("headroom.clinic.hl7-requests", Role.LOG, 1),
    CLINIC_SCORES("headroom.clinic.scores", Role.OUTPUT, 1),
    PROGRESS("headroom.clinic.progress", Role.OUTPUT, 1),
    OFFER_STATE("headroom.clinic.offer-state", Role.OUTPUT, 16),
    ALLOCATIONS("headroom.surgery.allocations", Role.OUTPUT, 4),
    SURGERY_SCORES("headroom.surgery.scores", Role.OUTPUT, 1),
    GRID_ESTIMATES("headroom.grid.estimates", Role.OUTPUT, 20),
    DISPATCHES("headroom.grid.dispatches", Role.OUTPUT, 20),
    GRID_SCORES("headroom.grid.scores", Role.OUTPUT, 4),
    IMPORTS("headroom.imports", Role.JOURNAL, 1),
    SECRETS("headroom.secrets", Role.JOURNAL, 1),
    POSITIONS("headroom.positions", Role.JOURNAL, 1),
    WAITING("headroom.waiting", Role.LOG, 20),
    REJECTED("headroom.rejected", Role.LOG, 1);

    /** The largest record that any topic, internal ones included, has to carry. */
    public static final int LARGEST_RECORD_BYTES = 24 << 20;

    private static final Pattern LOOKS_ESCAPED = Pattern.compile("%(?=2F|25)");

    private enum Role {
        INPUT,
        PATIENT_INPUT,
        OUTPUT,
        JOURNAL,
        LOG
    }

    private final String topicName;
    private final Role role;
    private final int largestValueBytes;

    Topic(String topicName, Role role, int largestMebibytes) {
        this.topicName = topicName;
        this.role = role;
        this.largestValueBytes = largestMebibytes << 20;
    }

    public static Optional<Topic> named(String topicName) {
        return Arrays.stream(values())
                .filter(t -> t.topicName.equals(topicName))
                .findFirst();
    }

    /** The key of a site's output. A slash in the site is written {@code %2F}, so that no two sites share a key. */
    public static String key(String site, String rest) {
        return keyPart(site) + "/" + rest;
    }

    /** Text with no slash in it, different for different texts. */
    public static String keyPart(String text) {
        String marked =
                text.indexOf('%') < 0 ? text : LOOKS_ESCAPED.matcher(text).replaceAll("%25");
        return marked.replace("/", "%2F");
    }

    /** Without the environment's prefix, which {@link TopicNames} adds. */
    public String topicName() {
        return topicName;
    }

    public boolean isInput() {
        return role == Role.INPUT || role == Role.PATIENT_INPUT;
    }

    public boolean isCompacted() {
        return role == Role.OUTPUT;
    }

    /** Whether records may name patients, so that no part of one may be copied to a rejection or a log. */
    public boolean holdsPatientDetail() {
        return role == Role.PATIENT_INPUT;
    }

    /** A longer input is rejected unread. */
    public int largestValueBytes() {
        return largestValueBytes;
    }

    /** What to create the topic with. The broker takes more than we read, so that the sender is told why. */
    public Map<String, String> config() {
        return Map.of(
                "cleanup.policy",
                isCompacted() || role == Role.JOURNAL ? "compact" : "delete",
                "max.message.bytes",
                Integer.toString(LARGEST_RECORD_BYTES));
    }
}
