/** Checked bounds for projects, assignments, stock and other structures. */
package dev.headroom.planning.bounds;
