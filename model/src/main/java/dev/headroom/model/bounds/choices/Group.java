package dev.headroom.model.bounds.choices;

/**
 * Items whose covariance is known.
 *
 * @param factor by item: a row of L, where the covariance is L L'
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Group(int[] items, double[][] factor) {}
