/** One room's knapsack: the most profitable cases that fit. */
package dev.headroom.model.surgery.pricing;
