/** Walks through a grid's past a day at a time, planning each at noon of the day before. */
package dev.headroom.services.backtest.grid.dayahead;
