/** Recomputes a dispatch's limits and prices from its published figures. */
package dev.headroom.model.grid.check;
