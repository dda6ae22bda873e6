/** Times that are held by hand, apart from the shift that they belong to. */
package dev.headroom.planning.clinic.pins;
