/** Reads what has changed on a FHIR server. */
package dev.headroom.services.connect.polling;
