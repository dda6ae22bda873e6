package dev.headroom.planning.ehr;

import dev.headroom.model.InvalidInputException;

/** Takes what a mapping makes of each resource or message. */
public interface Findings {
    void event(EhrEvent event);

    void skipped(Skip reason);

    /** Each kind is told once for a message, and only of one that is used. */
    void guessed(Guess guess);

    /** The message names fields and positions, and quotes nothing from the input. */
    void refused(InvalidInputException fault);
}
