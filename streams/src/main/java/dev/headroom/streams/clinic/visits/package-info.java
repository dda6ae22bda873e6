/** A task's visits, and the statistics that are kept of them. */
package dev.headroom.streams.clinic.visits;
