package dev.headroom.services.files.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * One value of a table.
 *
 * @param typed whether the file stored a number, so that its decimal mark is certainly a point
 */
public record Cell(String text, boolean typed) {
    static final Cell EMPTY = new Cell("", false);

    private static final Pattern PADDING = Pattern.compile(
            "^[\\s\\p{Z}\\p{Cf}\\x00\\x1a]++|(?<![\\s\\p{Z}\\p{Cf}\\x00\\x1a])[\\s\\p{Z}\\p{Cf}\\x00\\x1a]++$");

    /** Trims, and joins accents to their letters so that a name saved on macOS equals one saved elsewhere. */
    public static Cell of(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return new Cell(Normalizer.normalize(PADDING.matcher(text).replaceAll(""), Normalizer.Form.NFC), false);
            }
        }
        return new Cell(text.strip(), false);
    }

    static Cell of(BigDecimal number) {
        BigDecimal plain = number.stripTrailingZeros();
        return new Cell(Math.abs(plain.scale()) > 40 ? plain.toString() : plain.toPlainString(), true);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }
}
