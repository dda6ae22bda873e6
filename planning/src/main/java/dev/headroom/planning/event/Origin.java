package dev.headroom.planning.event;

/** Where an event's record lies. */
public record Origin(Topic topic, int partition, long offset) {}
