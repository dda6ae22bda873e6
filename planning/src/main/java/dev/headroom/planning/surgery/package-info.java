/** Allocates a list of operations to rooms, and decides whether an allocation is worth revising. */
package dev.headroom.planning.surgery;
