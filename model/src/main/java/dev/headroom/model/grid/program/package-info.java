/** A dispatch's conic program, which grows by the lines that matter. */
package dev.headroom.model.grid.program;
