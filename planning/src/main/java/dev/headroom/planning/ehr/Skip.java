package dev.headroom.planning.ehr;

/** Why a valid resource or message gave nothing to plan with. */
public enum Skip {
    OTHER_KIND("not about appointments or visits"),
    NOT_BOOKED("not booked yet: ehrMapping.fhir.statuses or ehrMapping.hl7.statuses can count a status as booked"),
    NOT_FINISHED("not finished"),
    STAY("a stay, not a consultation: over 12 hours, or of a class that ehrMapping.classes can change"),
    EMERGENCY("an emergency, not a consultation: ehrMapping.classes can count it as one"),
    NO_TIMES("no start and later end"),
    NO_PROVIDER("no provider: ehrMapping.hl7.provider or ehrMapping.fhir.provider names the field"),
    PROCESSING_ID("not for production, by MSH-11 or the label HTEST: ehrMapping.processingIds lists those to read"),
    TRIGGER("listed in ehrMapping.skipTriggers");

    private final String words;

    Skip(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
