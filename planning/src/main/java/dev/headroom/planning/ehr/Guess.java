package dev.headroom.planning.ehr;

/** Something that was dropped, replaced or guessed in a message that was used. */
public enum Guess {
    NO_TYPE("with no type, taken as visit: ehrMapping.hl7.type or ehrMapping.fhir.type names the field"),
    TYPE("typed by a text or a local code of SCH-7, SCH-8 or AIS-3: ehrMapping.hl7.type names the field"),
    PROVIDER(
            "whose provider is the first of several, or is from AIG-3: ehrMapping.hl7.provider or ehrMapping.fhir.provider names the field"),
    EMPTY_FIELD("with nothing in the fields that ehrMapping names, read from the usual ones"),
    UNTYPED_REFERENCE("with a performer whose reference has no type, left out as it could be the patient"),
    STATUS("with an unknown status in SCH-25, read by the trigger event: ehrMapping.hl7.statuses gives its meaning"),
    PATIENT_CLASS("of an unknown patient class, taken as consultations: ehrMapping.classes can skip it"),
    DURATION("with a duration that is out of range or in an unknown unit, left out"),
    DURATION_UNIT("with a duration that has no unit and is too short for seconds, taken as minutes"),
    VISIT_START("whose length is shorter than the period, taken to begin after a wait"),
    REPEATS("with a repeating pattern, read as its first occurrence"),
    OFFSET("with a time that has no offset, placed at MSH-7's: set the zone that the sender's clock keeps"),
    CHARACTER_SET("whose bytes do not fit MSH-18, or with no known character set there, read as well as may be"),
    ESCAPE("with an HL7 escape that is not standard, left out"),
    MODIFIER("with a modifierExtension or implicitRules, read without it"),
    LIMIT("past a limit on repeats or on a block's length, read up to it"),
    NAMESPACE("with an id that another booking or visit has, kept apart under a longer one"),
    PREADMISSION("of ADT about a booking that SIU reports, left to SIU"),
    INCOMPLETE("that lack a provider or a start, of no use until a message gives it"),
    NO_REQUEST("proposed moves of pre-admissions, which have no appointment id for an SRM");

    private final String words;

    Guess(String words) {
        this.words = words;
    }

    /** What follows a count in a report. */
    public String words() {
        return words;
    }
}
