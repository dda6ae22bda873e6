/** A task's shifts, schedules and scores. */
package dev.headroom.streams.clinic;
