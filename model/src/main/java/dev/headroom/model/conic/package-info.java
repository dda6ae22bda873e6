/**
 * The conic interior-point solver that every model is built on. Write a program with {@link
 * dev.headroom.model.conic.ProgramBuilder} and solve it with {@link dev.headroom.model.conic.ConicSolver}.
 */
package dev.headroom.model.conic;
