/** The ways to plan a past day that are compared, and the replay of a plan at what was then measured. */
package dev.headroom.services.backtest.grid.policy;
