/** Loads and knapsacks when durations are known as equally likely days. */
package dev.headroom.model.surgery.pricing.scenarios;
