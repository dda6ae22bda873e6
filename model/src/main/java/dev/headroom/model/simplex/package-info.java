/** A dual simplex method, for linear programs that grow by rows and are solved again after small changes. */
package dev.headroom.model.simplex;
