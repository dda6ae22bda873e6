/** Plans one interval at a time, with fixed shares of the error. */
package dev.headroom.planning.grid.shares;
