package dev.headroom.planning.ehr.ledger;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.ehr.Guess;
import dev.headroom.planning.ehr.Span;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the visits and shifts that a feed's notices add up to. */
public interface Outlet {
    void visit(Visit visit);

    void shift(Shift shift);

    /** The shifts, booked or not, that start on a UTC day near which the provider has slots; null once there are no such slots. */
    default void hours(String provider, String day, @Nullable List<Span> shifts) {}

    /** A booking that lies outside every shift of its provider. */
    void unplaced();

    void guessed(Guess guess);

    void refused(InvalidInputException fault);
}
