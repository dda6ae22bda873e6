/** Dense and sparse linear algebra for the solvers. */
package dev.headroom.model.linear;
