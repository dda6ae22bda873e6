/** The values that prove a bound on a random linear gain, which solvers give and checks read. */
package dev.headroom.model.proof;
