/** Recomputes a bound from its persistencies, and an order's cost from its quantities. */
package dev.headroom.model.bounds.check;
