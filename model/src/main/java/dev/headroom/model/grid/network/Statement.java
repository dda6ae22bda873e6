package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;

/**
 * One MATLAB statement, without its comments.
 *
 * @param line the line it starts on
 * @param text in which a continued line ends in {@link #CONTINUED} and any other in a line feed
 */
record Statement(int line, String text) {
    static final char CONTINUED = '\f';

    InvalidInputException refused(String fix) {
        String start = text.substring(0, Math.min(text.length(), 400));
        return new InvalidInputException(place(line), start.replaceAll("\\s+", " "), fix);
    }

    static String place(int line) {
        return "case line " + line;
    }
}
