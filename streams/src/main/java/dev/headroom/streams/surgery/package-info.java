/** A task's surgery lists and allocations. */
package dev.headroom.streams.surgery;
