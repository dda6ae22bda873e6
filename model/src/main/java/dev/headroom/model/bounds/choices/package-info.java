/** Paths and matchings as sets of items that may be chosen, and the groups whose covariance is known. */
package dev.headroom.model.bounds.choices;
