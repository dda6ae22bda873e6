/** Reads a record of any EHR topic, by the mapping that its topic calls for. */
package dev.headroom.planning.ehr.records;
