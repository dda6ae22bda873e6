/** The topics, and the events that users send on them. */
package dev.headroom.planning.event;
