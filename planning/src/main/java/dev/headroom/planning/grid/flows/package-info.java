/** What a dispatch puts on each line, for drawing it. */
package dev.headroom.planning.grid.flows;
