package dev.headroom.planning.plan;

import java.time.Instant;

/**
 * The fields that every published plan has.
 *
 * @param revision counts from 1, and never repeats
 */
public record PlanHeader(long revision, String reason, Instant publishedAt, PlanStatus status) {}
