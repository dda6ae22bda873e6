/** The order with the least worst expected cost. */
package dev.headroom.model.bounds.stock;
