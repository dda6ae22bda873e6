package dev.headroom.services.files.layout;

import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.cell.Words;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.KnownLayout;
import dev.headroom.services.files.table.Vocabulary;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ERCOT's hourly reports of load, wind and solar, and its archive of native load. */
final class Ercot {
    private static final ZoneId CENTRAL = ZoneId.of("America/Chicago");
    private static final Pattern RENEWABLE = Pattern.compile("(?i)(STWPF|STPPF|ACTUAL|GEN)_(.+)|(.+)_GEN");

    /** Each report spells the weather zones in its own way. These names are those of the report of actual load. */
    private static final Map<String, String> ZONES = Map.of(
            "farwest",
            "FAR_WEST",
            "fwest",
            "FAR_WEST",
            "northc",
            "NORTH_C",
            "northcentral",
            "NORTH_C",
            "ncent",
            "NORTH_C",
            "southc",
            "SOUTH_C",
            "southcentral",
            "SOUTH_C",
            "scent",
            "SOUTH_C",
            "systemtotal",
            "TOTAL",
            "ercot",
            "TOTAL");

    private static final Set<String> PLAIN_ZONES =
            Set.of("coast", "east", "north", "south", "southern", "west", "houston", "total");

    private Ercot() {}

    /** {@code zoneGiven} keeps a file that only shares ERCOT's columns of times in the zone that the user named. */
    static Optional<Columns> recognise(Columns columns, SeriesRole wanted, boolean zoneGiven) {
        Heading heading = columns.heading();
        int date = heading.first("DeliveryDate", "OperDay");
        int hour = heading.first("HourEnding", "Hour_End");
        boolean archive = date < 0 && heading.first("ERCOT") >= 0 && heading.first("COAST") >= 0;
        if (hour < 0 || (date < 0 && !archive) || columns.has("point") || columns.has("mw")) {
            return Optional.empty();
        }
        Map<SeriesRole, Map<Integer, String>> offered = renewables(heading);
        if (offered.isEmpty()) {
            boolean known = heading.first("SystemTotal", "TOTAL", "ERCOT", "COAST", "HOUSTON") >= 0
                    && (archive || columns.has("dstFlag"));
            if (!known && (zoneGiven || !columns.has("dstFlag"))) {
                return Optional.empty();
            }
            offered.put(
                    !known ? wanted : heading.first("DeliveryDate") >= 0 ? SeriesRole.FORECAST : SeriesRole.ACTUAL,
                    loads(columns, archive, known));
        }
        SeriesRole role = wanted.among(offered.keySet());
        KnownLayout layout = new KnownLayout(
                "ERCOT",
                "times are America/Chicago, month first, and end their hour; " + wanted.reading(role),
                CENTRAL,
                DateOrder.MDY,
                Duration.ofHours(1));
        int inUse = heading.first("InUseFlag");
        Map<Integer, String> points = new LinkedHashMap<>(offered.getOrDefault(role, Map.of()));
        points.keySet().removeAll(List.of(hour, inUse, heading.first("Model")));
        if (inUse >= 0) {
            layout = layout.only(
                    line -> Boolean.TRUE.equals(Words.yesOrNo(line.cell(inUse).text())),
                    "of models that are not in use");
        }
        return Optional.of(columns.in(layout, points).with("period", FieldSource.at(hour)));
    }

    /** STWPF and STPPF are the median forecasts. The others are plans, limits and cautious forecasts. */
    private static Map<SeriesRole, Map<Integer, String>> renewables(Heading heading) {
        Map<SeriesRole, Map<Integer, String>> offered = new EnumMap<>(SeriesRole.class);
        String type = heading.names().stream().anyMatch(name -> name.matches("(?i)STWPF_.+"))
                ? ".wind"
                : heading.names().stream().anyMatch(name -> name.matches("(?i)STPPF_.+")) ? ".solar" : "";
        heading.positions().forEach(position -> {
            Matcher header = RENEWABLE.matcher(heading.name(position).toUpperCase(Locale.ROOT));
            if (!type.isEmpty() && header.matches()) {
                SeriesRole role = header.group(1) != null && header.group(1).startsWith("ST")
                        ? SeriesRole.FORECAST
                        : SeriesRole.ACTUAL;
                offered.computeIfAbsent(role, key -> new LinkedHashMap<>())
                        .put(position, Objects.requireNonNullElse(header.group(2), header.group(3)) + type);
            }
        });
        return offered;
    }

    private static Map<Integer, String> loads(Columns columns, boolean archive, boolean known) {
        Map<Integer, String> points = new LinkedHashMap<>();
        columns.others().forEach((position, header) -> {
            String key = Vocabulary.key(header);
            // Elsewhere SOUTH is a forecast zone, which is larger than the weather zone.
            String name = archive && key.equals("south")
                    ? "SOUTHERN"
                    : PLAIN_ZONES.contains(key) ? key.toUpperCase(Locale.ROOT) : ZONES.getOrDefault(key, header);
            if (!key.matches(".*(price|lmp|mcpc).*")) {
                points.put(position, known ? name : header);
            }
        });
        return points;
    }
}
