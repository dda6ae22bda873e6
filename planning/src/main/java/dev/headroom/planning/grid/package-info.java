/** Plans a grid's interval, decides whether a dispatch is worth revising, and scores it. */
package dev.headroom.planning.grid;
