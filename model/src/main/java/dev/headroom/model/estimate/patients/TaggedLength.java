package dev.headroom.model.estimate.patients;

import java.util.List;

/** A completed visit, with what was known of it at booking. */
public record TaggedLength(String type, List<String> tags, double minutes) {}
