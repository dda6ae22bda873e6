/** The {@code calibrated} margin: each interval's own errors, and margins learned from a replay of the history. */
package dev.headroom.model.estimate.calibration;
