/** The cones, each with its scaling and its step length. */
package dev.headroom.model.conic.cones;
