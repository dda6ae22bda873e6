/** Turns a grid's history into the errors that an interval is planned for. */
package dev.headroom.planning.grid.errors;
