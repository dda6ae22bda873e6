package dev.headroom.services.files.series;

import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.Vocabulary;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What historians say of a value. */
final class Quality {
    static final String GOOD = "good";

    private static final Pattern GOOD_WORDS = Pattern.compile("|good.*|ok|valid|0x0+");
    private static final Pattern OTHER_WORDS =
            Pattern.compile("bad.*|uncertain.*|questionable|suspect|invalid|substituted|stale|0x[48][0-9a-f]{7}");
    private static final Pattern CODE = Pattern.compile("(\\d{1,5})(?:\\.0)?|0[xX](\\p{XDigit}{1,4})");
    private static final String DOUBTS = "questionable|isbad|suspect";

    private Quality() {}

    /** A status may be a quality or something else, such as "final", so its cells decide. */
    static Columns withColumn(Columns columns) {
        return columns.adopting("quality", "(opc|data|value)quality|quality(code|flag|status)|qual", cells -> true)
                .adopting(
                        "quality",
                        "status|statuscode|state|flag",
                        cells -> cells.isEmpty() || cells.stream().anyMatch(Quality::isWord))
                .adopting("quality", "(is)?(good|valid)|" + DOUBTS, Words::areYesOrNo);
    }

    /** Reads a column's cells as {@code good}, or else as their own words in lower case. */
    static UnaryOperator<String> under(String header) {
        boolean doubts = Vocabulary.key(header).matches(DOUBTS);
        boolean flags = doubts || Vocabulary.key(header).matches("(is)?(good|valid)");
        return text -> {
            Boolean yes = (flags && !text.isEmpty()) ? Words.yesOrNo(text) : null;
            if (yes != null) {
                return yes.equals(doubts) ? "bad" : GOOD;
            }
            return isGood(text) ? GOOD : text.toLowerCase(Locale.ROOT);
        };
    }

    /** OPC DA is good when the top two bits of the low byte are set. The high byte is the vendor's. */
    private static boolean isGood(String text) {
        Matcher code = CODE.matcher(text);
        if (code.matches()) {
            return ((code.group(1) != null ? Integer.parseInt(code.group(1)) : Integer.parseInt(code.group(2), 16))
                            & 0xC0)
                    == 0xC0;
        }
        return GOOD_WORDS.matcher(Vocabulary.key(text)).matches();
    }

    static boolean isWord(String text) {
        return text.equals("192")
                || (!CODE.matcher(text).matches() && isGood(text))
                || OTHER_WORDS.matcher(Vocabulary.key(text)).matches();
    }
}
