package dev.headroom.planning.ehr.ledger;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;

/** Takes the visits and shifts that a feed's notices add up to. */
public interface Outlet {
    void visit(Visit visit);

    void shift(Shift shift);

    /** A booking that lies outside every shift of its provider. */
    void unplaced();

    void refused(InvalidInputException fault);
}
