/** Maps FHIR R4 resources to notices, and proposed times back to FHIR. */
package dev.headroom.planning.ehr.fhir;
