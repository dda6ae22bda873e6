/** Plans a shift, decides whether a schedule is worth revising, and scores it. */
package dev.headroom.planning.clinic;
