package dev.headroom.model.grid.matlab;

import dev.headroom.model.InvalidInputException;

/**
 * One MATLAB statement, without its comments.
 *
 * @param line the line it starts on
 * @param text in which a continued line ends in {@link #CONTINUED} and any other in a line feed
 */
record Statement(int line, String text) {
    static final char CONTINUED = '\f';

    static final String SAVE_IT = "Headroom runs little MATLAB, so load the case in MATPOWER and write it out"
            + " with savecase, or put plain numbers in the tables";

    private static final int LONGEST_NAME = 63;

    InvalidInputException notRun(String why) {
        return refused(why + ": " + SAVE_IT);
    }

    InvalidInputException refused(String fix) {
        String start = text.substring(0, Math.min(text.length(), 400));
        return new InvalidInputException(place(line), start.replaceAll("\\s+", " "), fix);
    }

    /** A name from the case, cut to the length that MATLAB allows. */
    static String shortName(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    static String place(int line) {
        return "case line " + line;
    }
}
