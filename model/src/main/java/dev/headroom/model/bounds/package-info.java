/** Worst-case bounds for projects, assignments and stock. Start at {@link dev.headroom.model.bounds.BoundSolver}. */
package dev.headroom.model.bounds;
