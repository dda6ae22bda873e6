/** Typed, sorted tables on the state stores. */
package dev.headroom.streams.store;
