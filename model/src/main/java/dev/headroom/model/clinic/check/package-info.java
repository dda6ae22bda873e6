/** Recomputes a schedule's bounds from the problem and the proof. */
package dev.headroom.model.clinic.check;
