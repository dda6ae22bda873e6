/** Says why no dispatch exists. */
package dev.headroom.model.grid.diagnosis;
