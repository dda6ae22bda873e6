package dev.headroom.planning.ehr.records;

import dev.headroom.model.InvalidInputException;

/** FHIR and HL7 v2 both have an XML form, every line of which would be a fault of its own. */
public final class XmlCheck {
    private XmlCheck() {}

    public static void refuse(String what, String opening, boolean hl7) {
        if (opening.stripLeading().startsWith("<")) {
            throw new InvalidInputException(
                    what,
                    hl7
                            ? "is XML; send HL7 v2 with its usual delimiters"
                            : "is XML; send FHIR as JSON (application/fhir+json)");
        }
    }
}
