/** The time that a solve may take, and the work that it has done. */
package dev.headroom.model.budget;
