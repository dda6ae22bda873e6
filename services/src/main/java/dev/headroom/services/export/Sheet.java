package dev.headroom.services.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows under named columns, which come in the order in which they are first given. */
public final class Sheet {
    private final String name;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Entries> rows = new ArrayList<>();

    /** One row. Each cell is text, a number, a date or a time of day, or is empty. */
    public final class Entries {
        private final List<@Nullable Object> cells = new ArrayList<>();

        Entries text(String column, @Nullable String text) {
            return put(column, text == null || text.isEmpty() ? null : text);
        }

        Entries text(String column, JsonNode text) {
            return text(column, text.textValue());
        }

        Entries number(String column, double value, int decimals) {
            return put(
                    column,
                    Double.isFinite(value) ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP) : null);
        }

        Entries number(String column, JsonNode value, int decimals) {
            return number(column, value.asDouble(Double.NaN), decimals);
        }

        Entries date(String column, JsonNode instant, ZoneId zone) {
            return put(
                    column, instant.isTextual() ? LocalDate.ofInstant(Instant.parse(instant.textValue()), zone) : null);
        }

        Entries time(String column, JsonNode instant, ZoneId zone) {
            return put(
                    column,
                    instant.isTextual()
                            ? LocalTime.ofInstant(Instant.parse(instant.textValue()), zone)
                                    .truncatedTo(ChronoUnit.SECONDS)
                            : null);
        }

        /** For a time that is only expected. */
        Entries minute(String column, JsonNode instant, ZoneId zone) {
            return put(
                    column,
                    instant.isTextual()
                            ? LocalTime.ofInstant(
                                            Instant.parse(instant.textValue()).plusSeconds(30), zone)
                                    .truncatedTo(ChronoUnit.MINUTES)
                            : null);
        }

        public @Nullable Object get(String column) {
            int place = columns.getOrDefault(column, cells.size());
            return place < cells.size() ? cells.get(place) : null;
        }

        private Entries put(String column, @Nullable Object value) {
            int place = columns.computeIfAbsent(column, unused -> columns.size());
            while (cells.size() <= place) {
                cells.add(null);
            }
            cells.set(place, value);
            return this;
        }
    }

    /** {@code first} are the columns that it has even with no rows. */
    Sheet(String name, String... first) {
        this.name = name;
        for (String column : first) {
            columns.put(column, columns.size());
        }
    }

    /** A cell as it is printed. */
    public static String written(@Nullable Object cell) {
        return cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, "");
    }

    /** A plan's status where that is news, its message and its warnings. */
    static String notes(JsonNode plan) {
        String status = plan.path("status").asText();
        return Stream.concat(
                        Stream.of(
                                status.equals("optimal") || status.equals("feasible") ? "" : status,
                                plan.path("message").asText("")),
                        plan.path("warnings").valueStream().map(JsonNode::asText))
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining("; "));
    }

    Entries addRow() {
        Entries row = new Entries();
        rows.add(row);
        return row;
    }

    public String name() {
        return name;
    }

    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public List<Entries> rows() {
        return Collections.unmodifiableList(rows);
    }
}
