/** When those who are still waiting in a shift can expect to be seen. */
package dev.headroom.planning.clinic.progress;
