/** What the results of a backtest show, beyond chance. */
package dev.headroom.services.backtest.evidence;
