/** Plans past days of operations again under each risk model, and plays the real durations against the plans. */
package dev.headroom.services.backtest.surgery;
