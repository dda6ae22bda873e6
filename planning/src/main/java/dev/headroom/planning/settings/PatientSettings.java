package dev.headroom.planning.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.codec.PatientKeys;
import dev.headroom.planning.json.Fields;

/**
 * What is kept of patients.
 *
 * @param ehrPatients whether FHIR and HL7 messages give visits and bookings a patient
 * @param ehrTags whether their reason codes become tags
 */
public record PatientSettings(PatientKeys keys, boolean ehrPatients, boolean ehrTags) {
    public static final PatientSettings DEFAULT = new PatientSettings(PatientKeys.temporary(), false, false);
    private static final int SHORTEST_SECRET = 16;

    static PatientSettings read(Fields fields) {
        JsonNode secret = fields.node("patientSecret");
        if (secret != null && secret.asText().length() < SHORTEST_SECRET) {
            throw new InvalidInputException(
                    "patientSecret", "is too short; give at least " + SHORTEST_SECRET + " random characters");
        }
        return new PatientSettings(
                secret == null ? DEFAULT.keys : PatientKeys.of(secret.asText()),
                fields.flag("ehrPatients", false),
                fields.flag("ehrTags", false));
    }
}
