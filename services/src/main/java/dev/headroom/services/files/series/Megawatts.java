package dev.headroom.services.files.series;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.services.files.FileReport;
import dev.headroom.services.files.Remark;
import dev.headroom.services.files.pass.MappedTable;
import dev.headroom.services.files.pass.Row;
import dev.headroom.services.files.stated.PowerUnit;
import dev.headroom.services.files.table.Cell;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a table's values into MW. The nearest unit holds: the cell's, the row's, the column's, the flag's, the title's. */
final class Megawatts {
    private static final Remark CONVERTED = new Remark("value", "converted to MW, each because its unit is not MW");
    private static final Remark AVERAGED =
            new Remark("value", "read as the energy of one interval, and converted to its mean MW");
    private static final int MOST_SPELLINGS = 100;

    private final MappedTable table;
    private final SeriesTimes times;
    private final List<PowerUnit> titled;
    private final Map<String, Optional<PowerUnit>> written = new HashMap<>();

    Megawatts(MappedTable table, SeriesTimes times) {
        this.table = table;
        this.times = times;
        Map<String, PowerUnit> distinct = new LinkedHashMap<>();
        table.columns().heading().titles().stream()
                .flatMap(PowerUnit::inTitle)
                .forEach(unit -> distinct.putIfAbsent(unit.kind() + " " + unit.exponent(), unit));
        titled = List.copyOf(distinct.values());
    }

    double of(Row row, OffsetDateTime start, String field, Cell cell, @Nullable PowerUnit ofColumn) {
        PowerUnit.Amount amount = PowerUnit.split(cell.text());
        double number = row.number(field, amount.unit() == null ? cell : Cell.of(amount.number()));
        return convert(row, start, field, number, amount.unit() != null ? amount.unit() : unit(row, ofColumn));
    }

    double of(Row row, OffsetDateTime start, String field, double number) {
        return convert(row, start, field, number, unit(row, null));
    }

    private PowerUnit unit(Row row, @Nullable PowerUnit ofColumn) {
        PowerUnit ofRow = row.has("unit") ? known(row.text("unit")) : null;
        if (ofColumn != null && (ofRow == null || table.isSet("unit"))) {
            return ofColumn;
        }
        if (ofRow != null) {
            return ofRow;
        }
        if (titled.size() > 1) {
            throw new InvalidInputException(
                    "the unit",
                    "is open, as the titles name "
                            + FileReport.quote(
                                    titled.stream().map(PowerUnit::text).toList()) + "; add --set unit=UNIT");
        }
        return titled.isEmpty() ? PowerUnit.MW : titled.get(0);
    }

    private @Nullable PowerUnit known(String text) {
        if (written.size() > MOST_SPELLINGS) {
            written.clear();
        }
        return written.computeIfAbsent(text, key -> Optional.ofNullable(PowerUnit.ofCell(key)))
                .orElse(null);
    }

    private double convert(Row row, OffsetDateTime start, String field, double number, PowerUnit unit) {
        if (unit.isMegawatts()) {
            return number;
        }
        if (unit.kind() == PowerUnit.Kind.OTHER) {
            throw new InvalidInputException(
                    "the unit of " + field,
                    unit.text(),
                    "give W, kW, MW or GW, or Wh to GWh for each interval; or leave it out with --leave or --where");
        }
        if (unit.kind() == PowerUnit.Kind.POWER) {
            row.tally(CONVERTED, unit.text());
            return Require.finite(field, unit.scale(number));
        }
        OffsetDateTime end = times.end(row, start);
        if (end == null || !end.isAfter(start)) {
            throw new InvalidInputException(
                    "the unit of " + field,
                    unit.text(),
                    "its unit is not MW but energy, which needs its interval's length; give an end, or add --interval MINUTES");
        }
        row.tally(AVERAGED, unit.text());
        return Require.finite(
                field,
                unit.scale(number)
                        * (3_600_000.0
                                / Math.max(1, Duration.between(start, end).toMillis())));
    }
}
