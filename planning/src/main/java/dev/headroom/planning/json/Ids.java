package dev.headroom.planning.json;

import dev.headroom.model.InvalidInputException;

/** The rule for identifiers, which become parts of store keys and record keys. */
public final class Ids {
    private static final int LONGEST = 200;

    private Ids() {}

    public static String check(String field, String id) {
        if (id.isBlank() || id.length() > LONGEST) {
            throw new InvalidInputException(field, id, "give 1 to " + LONGEST + " printable characters");
        }
        for (int i = 0; i < id.length(); ) {
            int c = id.codePointAt(i);
            // Half a surrogate pair has no UTF-8 form, so two such ids would share a key.
            if (Character.isISOControl(c) || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                throw new InvalidInputException(field, id, "give 1 to " + LONGEST + " printable characters");
            }
            i += Character.charCount(c);
        }
        return id;
    }
}
