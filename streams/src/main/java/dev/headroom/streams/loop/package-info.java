/** The life of a plan, from going stale to being retired, for every domain. */
package dev.headroom.streams.loop;
