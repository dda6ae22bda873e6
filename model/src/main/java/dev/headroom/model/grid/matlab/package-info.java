/** Reads the MATLAB of a case into tables of numbers, evaluating only simple arithmetic. */
package dev.headroom.model.grid.matlab;
