package dev.headroom.planning.settings;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.planning.json.Fields;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** A weekly shift on the clinic's own clock. One that ends before it starts runs past midnight. */
public record WorkingHours(Set<DayOfWeek> days, LocalTime start, LocalTime end) {
    private static final int DAY_MINUTES = 24 * 60;

    public WorkingHours {
        days = Set.copyOf(days);
        Require.count("days", days.size(), 1, 7);
        if (start.equals(end)) {
            throw new InvalidInputException("end", end, "give a time other than the start");
        }
    }

    /** Reads a list of hours, no two of which may overlap. Days that are left out are Monday to Friday. */
    static List<WorkingHours> read(Fields fields, String name) {
        BitSet week = new BitSet();
        return fields.objects(name, entry -> {
            Set<DayOfWeek> days = entry.has("days")
                    ? entry.ids("days").stream().map(WorkingHours::day).collect(Collectors.toSet())
                    : EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
            WorkingHours hours = new WorkingHours(days, time(entry, "start"), time(entry, "end"));
            hours.claim(week);
            return hours;
        });
    }

    private void claim(BitSet week) {
        int length = Math.floorMod(Duration.between(start, end).toMinutes(), DAY_MINUTES);
        for (DayOfWeek day : days) {
            int first = day.getValue() * DAY_MINUTES + start.toSecondOfDay() / 60;
            for (int minute = first; minute < first + length; minute++) {
                if (week.get(minute % (7 * DAY_MINUTES))) {
                    throw new InvalidInputException("start", start, "these hours overlap earlier ones, so part them");
                }
                week.set(minute % (7 * DAY_MINUTES));
            }
        }
    }

    private static DayOfWeek day(String name) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> name.length() >= 3 && day.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("days", name, "give names of days, such as [mon, tue]"));
    }

    private static LocalTime time(Fields fields, String name) {
        String text = fields.text(name);
        try {
            return LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm"));
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(name, text, "give a time on the 24-hour clock, such as \"08:30\"");
        }
    }
}
