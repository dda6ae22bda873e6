/** Joins the domains into one Kafka Streams topology: parse, re-key by site, handle, publish. */
package dev.headroom.streams.topology;
