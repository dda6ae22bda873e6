/** Checked bounds for projects, assignments and stock. */
package dev.headroom.planning.bounds;
