package dev.headroom.model.grid.data;

import dev.headroom.model.grid.Dispatch;
import org.jspecify.annotations.Nullable;

/**
 * What an interval holds that is not part of the API.
 *
 * @param held in a replay, the plan whose reserves bound every move
 */
public record IntervalTerms(StateErrors errors, @Nullable Dispatch held) {}
