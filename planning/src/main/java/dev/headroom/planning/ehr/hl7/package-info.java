/** Maps HL7 v2 messages to notices. */
package dev.headroom.planning.ehr.hl7;
