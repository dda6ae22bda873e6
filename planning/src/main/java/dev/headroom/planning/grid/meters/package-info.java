/** Learns a grid's errors from its intervals, less those that a broken meter gave. */
package dev.headroom.planning.grid.meters;
