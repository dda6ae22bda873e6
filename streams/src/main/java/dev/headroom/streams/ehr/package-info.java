/** A task's EHR notices, and the times that it has proposed in FHIR. */
package dev.headroom.streams.ehr;
