package dev.headroom.planning.plan;

/**
 * Why a plan is stale.
 *
 * @param inputChanged whether its own booking, list, forecast or network changed, and not only the estimates
 */
public record Cause(boolean inputChanged, String reason) {}
