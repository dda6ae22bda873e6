package dev.headroom.services.files.layout;

import dev.headroom.model.InvalidInputException;
import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.table.Columns;
import dev.headroom.services.files.table.FieldSource;
import dev.headroom.services.files.table.Heading;
import dev.headroom.services.files.table.KnownLayout;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** AEMO's files of price and demand, and the tables of its market management system that hold a series of power. */
final class Aemo {
    /** Market time has no daylight saving. */
    private static final ZoneOffset MARKET_TIME = ZoneOffset.ofHours(10);

    /** {@code minutes} is 0 where it has changed over the years, and so must come from the file. */
    private record Report(
            String name, SeriesRole role, String end, String point, String mw, String suffix, int minutes) {
        boolean fits(Heading heading) {
            return Stream.of(end, point, mw).allMatch(header -> heading.first(header) >= 0);
        }
    }

    private static final List<Report> REPORTS = List.of(
            new Report("price and demand", SeriesRole.ACTUAL, "SETTLEMENTDATE", "REGION", "TOTALDEMAND", "", 0),
            new Report("unit SCADA", SeriesRole.ACTUAL, "SETTLEMENTDATE", "DUID", "SCADAVALUE", "", 5),
            new Report("region summary", SeriesRole.ACTUAL, "SETTLEMENTDATE", "REGIONID", "TOTALDEMAND", "", 0),
            new Report(
                    "operational demand",
                    SeriesRole.ACTUAL,
                    "INTERVAL_DATETIME",
                    "REGIONID",
                    "OPERATIONAL_DEMAND",
                    "",
                    30),
            new Report(
                    "operational demand",
                    SeriesRole.FORECAST,
                    "INTERVAL_DATETIME",
                    "REGIONID",
                    "OPERATIONAL_DEMAND_POE50",
                    "",
                    30),
            new Report("rooftop solar", SeriesRole.ACTUAL, "INTERVAL_DATETIME", "REGIONID", "POWER", ".rooftop", 30),
            new Report(
                    "rooftop solar",
                    SeriesRole.FORECAST,
                    "INTERVAL_DATETIME",
                    "REGIONID",
                    "POWERMEAN",
                    ".rooftop",
                    30));

    private Aemo() {}

    static Optional<Columns> recognise(Columns columns, SeriesRole wanted) {
        Heading heading = columns.heading();
        Optional<Report> report = REPORTS.stream()
                .filter(each -> each.fits(heading))
                .min(Comparator.comparing(each -> each.role != wanted));
        if (report.isEmpty() && heading.form() == Heading.Form.MMS) {
            throw new InvalidInputException(
                    "the report",
                    "is AEMO's, but has no table of demand, unit SCADA or rooftop solar; to read another add"
                            + " --zone +10:00 --column end=HEADER --column point=HEADER --column mw=HEADER");
        }
        return report.map(found -> arrange(columns, found, wanted));
    }

    private static Columns arrange(Columns columns, Report report, SeriesRole wanted) {
        Heading heading = columns.heading();
        boolean dispatch = heading.first("DISPATCHINTERVAL") >= 0;
        KnownLayout layout = new KnownLayout(
                "AEMO " + report.name,
                "times are UTC+10 and end their interval; " + wanted.reading(report.role) + ", from " + report.mw,
                MARKET_TIME,
                DateOrder.DMY,
                report.minutes > 0 || dispatch ? Duration.ofMinutes(dispatch ? 5 : report.minutes) : null);
        int periodType = heading.first("PERIODTYPE");
        if (periodType >= 0 && wanted == SeriesRole.ACTUAL) {
            layout = layout.only(line -> !line.cell(periodType).text().equalsIgnoreCase("FORECAST"), "of forecasts");
        }
        int intervention = heading.first("INTERVENTION");
        if (intervention >= 0) {
            layout = layout.only(line -> line.cell(intervention).text().equals("0"), "of intervention runs");
        }
        return new Columns(heading, Map.of(), Map.of(), layout)
                .with("end", FieldSource.at(heading.first(report.end)))
                .with(
                        "point",
                        FieldSource.edited(heading.first(report.point), id -> id.isEmpty() ? id : id + report.suffix))
                .with("mw", FieldSource.at(heading.first(report.mw)));
    }
}
