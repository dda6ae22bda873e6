/** Loads and knapsacks when durations are known by their means and covariance. */
package dev.headroom.model.surgery.pricing.moments;
