package dev.headroom.planning.ehr.handle;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What the EHR needs to hear again to find a booking. It holds nothing of the patient. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = FhirHandle.class, name = "fhir"),
    @JsonSubTypes.Type(value = Hl7Handle.class, name = "hl7")
})
public sealed interface BookingHandle permits FhirHandle, Hl7Handle {
    /** This, with what it leaves out taken from an older version. */
    BookingHandle orElse(BookingHandle older);
}
