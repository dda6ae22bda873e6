/** Formulas that several checks need, and that no solver uses. */
package dev.headroom.model.check;
