package dev.headroom.model;

import java.math.BigDecimal;

/** Range checks on input. Each returns its value, or throws an {@link InvalidInputException}. */
public final class Require {
    /** Larger than any duration, power or price, and small enough that its square keeps some digits. */
    private static final double LARGEST = 1e12;

    private Require() {}

    public static double finite(String field, double value) {
        return between(field, value, -LARGEST, LARGEST);
    }

    public static double nonnegative(String field, double value) {
        if (value < 0) {
            throw new InvalidInputException(field, value, "give 0 or more");
        }
        return between(field, value, 0, LARGEST);
    }

    public static double positive(String field, double value) {
        if (value <= 0) {
            throw new InvalidInputException(field, value, "give a number above 0");
        }
        return between(field, value, 0, LARGEST);
    }

    /** A chance strictly between 0 and 1. */
    public static double chance(String field, double value) {
        if (!(value > 0 && value < 1)) {
            throw new InvalidInputException(field, value, "give a number above 0 and below 1, such as 0.05");
        }
        return value;
    }

    public static double between(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InvalidInputException(field, value, "give a number from " + plain(least) + " to " + plain(most));
        }
        return value;
    }

    public static int between(String field, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(field, value, "give a whole number from " + least + " to " + most);
        }
        return value;
    }

    /** The length of a list. */
    public static int count(String field, int size, int least, int most) {
        if (size < least || size > most) {
            throw new InvalidInputException(
                    field, "has " + size + " entries; give " + (least == most ? "" : "from " + least + " to ") + most);
        }
        return size;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
