package dev.headroom.services.files.cell;

import dev.headroom.services.files.table.Vocabulary;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words that exports write in place of a number or a flag. */
public final class Words {
    // Spreadsheets' errors, ENTSO-E's "not expected", and the system states of historians.
    private static final Set<String> GAPS = Set.of(
            "",
            "na",
            "nan",
            "nat",
            "null",
            "none",
            "nil",
            "ne",
            "nd",
            "nv",
            "empty",
            "missing",
            "notavailable",
            "unavailable",
            "novalue",
            "bad",
            "badinput",
            "badvalue",
            "baddata",
            "badquality",
            "badtotal",
            "nodata",
            "nosample",
            "noresult",
            "invalid",
            "invaliddata",
            "error",
            "failed",
            "iotimeout",
            "commfail",
            "shutdown",
            "calcfailed",
            "calcoff",
            "scanoff",
            "scantimeout",
            "intfshut",
            "ptcreated",
            "configure",
            "notconnect",
            "notconnected",
            "outofserv",
            "outofservice",
            "overrange",
            "underrange",
            "arcoffline",
            "tagnotfound",
            "unitdown",
            "equipfail");
    private static final Pattern ERROR =
            Pattern.compile("(?i)\\[-\\d++].*|no good data.*|#(value|div/0|ref|num|name|null|wert)[!?]");

    private Words() {}

    public static boolean isGap(String text) {
        if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
            return false;
        }
        return GAPS.contains(Vocabulary.key(text)) || ERROR.matcher(text).matches();
    }

    /** Null for anything but a yes or a no. An empty cell is a no. */
    public static @Nullable Boolean yesOrNo(String text) {
        return switch (Vocabulary.key(text.replaceFirst("\\.0$", ""))) {
            case "true", "yes", "y", "1", "x" -> Boolean.TRUE;
            case "false", "no", "n", "0" -> Boolean.FALSE;
            case "" -> text.matches("[✓✔]") ? Boolean.TRUE : Boolean.FALSE;
            default -> null;
        };
    }

    public static boolean areYesOrNo(List<String> texts) {
        return texts.stream().allMatch(text -> yesOrNo(text) != null);
    }
}
