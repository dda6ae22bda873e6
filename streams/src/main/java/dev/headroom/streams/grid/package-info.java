/** A task's networks, forecasts, readings, error histories and dispatches. */
package dev.headroom.streams.grid;
