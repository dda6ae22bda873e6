/** What every grid backtest shares: past intervals, what could be known of them, and the file of plans. */
package dev.headroom.services.backtest.grid.history;
