package dev.headroom.planning.ehr.hl7;

import java.util.List;

/** What the writers of HL7 messages share. */
public final class Hl7Text {
    private Hl7Text() {}

    /** Joins fields or components, and leaves out the empty ones at the end. */
    public static String joined(String separator, List<String> parts) {
        int count = parts.size();
        while (count > 0 && parts.get(count - 1).isEmpty()) {
            count--;
        }
        return String.join(separator, parts.subList(0, count));
    }
}
