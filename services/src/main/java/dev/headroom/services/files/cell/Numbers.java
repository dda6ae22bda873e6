package dev.headroom.services.files.cell;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.services.files.DecimalMark;
import dev.headroom.services.files.table.Cell;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: either decimal mark, grouped thousands, a true minus sign, a trailing MW or %. */
public final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern WITH_POINT = grouped(",", "\\.");
    private static final Pattern WITH_COMMA = grouped("\\.", ",");
    private static final Pattern UNIT = Pattern.compile("(?i) ?(mw|%)$");
    private static final int LONGEST = 60;

    private Numbers() {}

    /** The decimal marks under which the text is a number: none, one, or both, as for 12 and 1,234. */
    public static Set<DecimalMark> marks(String text) {
        Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        if (text.length() <= LONGEST) {
            String bare = bare(text);
            if (WITH_POINT.matcher(bare).matches()) {
                marks.add(DecimalMark.POINT);
            }
            if (WITH_COMMA.matcher(bare).matches()) {
                marks.add(DecimalMark.COMMA);
            }
        }
        return marks;
    }

    /** Uses the mark that the user gave, or else the text's, and asks for the file's only when those leave it open. */
    public static double parse(
            String field, Cell cell, @Nullable DecimalMark given, Supplier<@Nullable DecimalMark> inferred) {
        String text = cell.text();
        if (cell.typed()) {
            return Require.finite(field, Double.parseDouble(text));
        }
        Set<DecimalMark> marks = marks(text);
        if (marks.isEmpty() || (given != null && !marks.contains(given))) {
            throw new InvalidInputException(
                    field, text, marks.isEmpty() ? "give a number" : "its decimal mark is not that of --decimal");
        }
        DecimalMark mark = given != null ? given : marks.iterator().next();
        if (given == null && marks.size() > 1 && (text.contains(",") || text.contains("."))) {
            mark = inferred.get();
            if (mark == null) {
                throw new InvalidInputException(
                        field,
                        text,
                        "it is ambiguous, as the mark may group thousands; add --decimal point or --decimal comma");
            }
        }
        String digits = bare(text).replace(" ", "");
        digits = mark == DecimalMark.POINT
                ? digits.replace(",", "")
                : digits.replace(".", "").replace(',', '.');
        return Require.finite(
                field,
                Double.parseDouble(
                        text.endsWith("%")
                                ? new BigDecimal(digits).movePointLeft(2).toString()
                                : digits));
    }

    private static String bare(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        String ascii = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('\'', ' ')
                .replace('’', ' ');
        return UNIT.matcher(ascii).replaceFirst("");
    }

    private static Pattern grouped(String group, String mark) {
        String whole = "(\\d+|[1-9]\\d{0,2}([ " + group + "]\\d{3})+)";
        return Pattern.compile("[-+]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d{1,3})?");
    }
}
