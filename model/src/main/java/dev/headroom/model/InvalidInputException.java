package dev.headroom.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message reads "FIELD is VALUE; FIX". */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_VALUE = 80;

    private final String field;
    private final String complaint;

    /** A null {@code value} is reported as missing, and text is quoted and cut short. */
    public InvalidInputException(String field, @Nullable Object value, String fix) {
        this(field, "is " + show(value) + "; " + fix);
    }

    /** For a fault that is not one value's: the message is the field, a space and the complaint. */
    public InvalidInputException(String field, String complaint) {
        super(field + " " + complaint);
        this.field = field;
        this.complaint = complaint;
    }

    public String field() {
        return field;
    }

    /** The same fault seen from the enclosing value: {@code sd} within {@code appointments[3]}. */
    public InvalidInputException within(String parent) {
        return parent.isEmpty() ? this : new InvalidInputException(parent + "." + field, complaint);
    }

    /** The same fault with words on where in the field it lies. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(field, place + " " + complaint);
    }

    private static String show(@Nullable Object value) {
        if (value == null) {
            return "missing";
        }
        if (value instanceof Double number && (number == 0 || (Math.abs(number) < 1e15 && Math.abs(number) > 1e-9))) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        String text = value.toString();
        if (text.length() > LONGEST_VALUE) {
            text = text.substring(0, LONGEST_VALUE) + "...";
        }
        text = text.replaceAll("[\\p{Cntrl}\\u0080-\\u009f\\u2028\\u2029]", "?");
        return value instanceof CharSequence ? '"' + text + '"' : text;
    }
}
