/** Takes events out of the wrappings of a schema registry and of Kafka Connect. */
package dev.headroom.planning.wire;
