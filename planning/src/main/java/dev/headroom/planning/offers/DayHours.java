package dev.headroom.planning.offers;

import dev.headroom.planning.ehr.Span;
import java.util.List;

/** A provider's shifts that start on one UTC day, where an EHR's slots have a say in them. They may have no booking yet. */
public record DayHours(List<Span> shifts) {}
