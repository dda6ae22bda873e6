package dev.headroom.streams.ehr;

import dev.headroom.model.InvalidInputException;
import dev.headroom.streams.event.Shift;
import dev.headroom.streams.event.Visit;

/** Takes the visits and shifts that a feed's notices add up to. */
interface Outlet {
    void visit(Visit visit);

    void shift(Shift shift);

    /** A booking that lies outside every shift of its provider. */
    void unplaced();

    void refused(InvalidInputException fault);
}
