/** A day's cost as the longest path of a small graph. */
package dev.headroom.model.clinic.paths;
