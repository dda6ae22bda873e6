package dev.headroom.model.estimate.operations;

/** The mean and standard deviation of a coming operation's minutes. */
public record CaseLength(double mean, double sd) {}
