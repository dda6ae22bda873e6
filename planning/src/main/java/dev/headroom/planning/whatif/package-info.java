/** Plans a shift with a change, on any instance, and publishes nothing. */
package dev.headroom.planning.whatif;
