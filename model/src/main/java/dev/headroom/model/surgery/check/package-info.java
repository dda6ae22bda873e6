/** Recomputes an allocation's limits and cost. */
package dev.headroom.model.surgery.check;
