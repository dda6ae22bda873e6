/** Runs Kafka Streams, watches that it makes progress on whole state, and starts it afresh when it does not. */
package dev.headroom.services.processing;
