/** A dispatch problem arranged by island, bus and line. */
package dev.headroom.model.grid.layout;
