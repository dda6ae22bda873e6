/** Sums up a day-ahead backtest, as JSON and as a report. */
package dev.headroom.services.backtest.grid.results;
