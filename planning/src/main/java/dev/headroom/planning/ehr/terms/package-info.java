/** What the words and codes of FHIR and HL7 mean, where both feeds use the same. */
package dev.headroom.planning.ehr.terms;
