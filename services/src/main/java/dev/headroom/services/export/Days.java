package dev.headroom.services.export;

import dev.headroom.model.InvalidInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** Reads the days and times of day that people ask for. */
public final class Days {
    private Days() {}

    public static LocalDate parse(String field, String text, ZoneId zone) {
        if (text.equals("today") || text.equals("tomorrow")) {
            return LocalDate.now(zone).plusDays(text.equals("today") ? 0 : 1);
        }
        try {
            if (text.matches("[1-9]\\d{3}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeException e) {
            // Refused below, like any other text that is no date.
        }
        throw new InvalidInputException(field, text, "give today, tomorrow, or a date such as 2027-03-01");
    }

    public static LocalTime clockTime(String field, String text) {
        try {
            return LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm"));
        } catch (DateTimeException e) {
            throw new InvalidInputException(field, text, "give a time on the 24-hour clock, such as 08:30");
        }
    }
}
