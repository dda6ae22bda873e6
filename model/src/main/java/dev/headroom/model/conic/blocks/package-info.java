/** The matrices that bound a random linear gain from its moments, for any model to add to its program. */
package dev.headroom.model.conic.blocks;
