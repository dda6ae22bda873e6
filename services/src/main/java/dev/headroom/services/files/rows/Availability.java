package dev.headroom.services.files.rows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.table.Vocabulary;
import java.util.regex.Pattern;

/** A forecast's {@code available}: the points named {@code available.ROW}, or one cell that holds them all as JSON. */
public final class Availability {
    private static final Pattern NAME = Pattern.compile("(?i)available(?:[ ._-]+(?=\\d+$)|\\.(?!min$|max$))(.*)");
    private static final Pattern ROW = Pattern.compile("0*[1-9]\\d{0,8}");

    private Availability() {}

    public static boolean isNamedBy(String point) {
        return NAME.matcher(point).matches();
    }

    /** The row of {@code mpc.gen} in such a name. */
    static String generator(String point) {
        String row = NAME.matcher(point).replaceFirst("$1");
        if (!ROW.matcher(row).matches()) {
            throw new InvalidInputException(
                    "point", point, "name a row of mpc.gen, counted from 1, such as available.74");
        }
        return String.valueOf(Integer.parseInt(row));
    }

    /** Copies the cell, where the row has one. It is no field of the table, since a point may be called that too. */
    static void copyWhole(Row row, ObjectNode forecast) {
        row.table().columns().others().forEach((position, header) -> {
            String cell = row.line().cell(position).text();
            if (Vocabulary.key(header).equals("available")
                    && (cell.startsWith("{") || (row.has("values") && !cell.isEmpty()))) {
                ObjectNode holder = forecast.objectNode().set("available", Row.json("available", cell));
                Fields.of(holder).numbersByName("available").forEach(forecast.withObjectProperty("available")::put);
            }
        });
    }
}
