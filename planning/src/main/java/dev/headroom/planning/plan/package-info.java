/** What every kind of plan has in common: its id, its header, and how an attempt at it ended. */
package dev.headroom.planning.plan;
