/** The model that knows means, ranges and show rates. */
package dev.headroom.model.clinic.range;
