/** Reads the dates, times, durations and numbers in cells. */
package dev.headroom.services.files.cell;
