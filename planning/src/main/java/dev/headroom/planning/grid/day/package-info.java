/** Plans a grid's day as a whole, for the stream, the backtest and problem files alike. */
package dev.headroom.planning.grid.day;
