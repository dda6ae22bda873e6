/** Visits as they are kept, and the estimates that are published from them. */
package dev.headroom.planning.clinic.visits;
