/** A persistency problem as data for its solver and its check: the mixtures of its solutions, and what proves an answer. */
package dev.headroom.model.bounds.hull;
