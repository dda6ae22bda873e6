package dev.headroom.services.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.backtest.report.ReportTable;
import dev.headroom.services.backtest.report.TextReport;
import dev.headroom.services.export.AllocationSheets;
import dev.headroom.services.export.DispatchSheets;
import dev.headroom.services.export.ScheduleSheets;
import dev.headroom.services.export.Sheet;
import dev.headroom.services.files.FileReport;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plans as a terminal shows them: a sentence on what each gives, and the main columns of its table. */
final class Printout {
    private Printout() {}

    static void schedules(List<JsonNode> plans, ZoneId zone, PrintWriter out) {
        for (JsonNode plan : plans) {
            List<Sheet> sheets = ScheduleSheets.of(Stream.of(plan), zone);
            Sheet.Entries shift = sheets.get(1).rows().get(0);
            out.println(words(shift, "{Provider}, {Date}, {Start} to {End} ({Zone})"));
            if (plan.has("expectedCost")) {
                int calls = plan.path("calls").size();
                out.println(
                        calls == 0
                                ? words(
                                        shift,
                                        "Keep the times as booked. Expect a mean wait of {Mean wait (min)} min and {Overtime (min)} min of overtime.")
                                : words(
                                        shift,
                                        "Call " + FileReport.count(calls, "patient")
                                                + ". The mean wait goes from {Mean wait as booked (min)} to {Mean wait (min)} min, and overtime from {Overtime as booked (min)} to {Overtime (min)} min."));
                if (plan.path("expectedOvertime").asDouble()
                        > plan.at("/asBooked/expectedOvertime").asDouble() + 1) {
                    out.println(
                            "To finish earlier at the cost of longer waits, raise the price of overtime, as in --costs 1,0,3.");
                }
                table(
                        sheets.get(0),
                        out,
                        "Appointment",
                        "Type",
                        "Booked",
                        "Time",
                        "Call",
                        "Expected length (min)",
                        "Expected wait (min)");
            }
            note(words(shift, "{Notes}"), out);
            out.println();
        }
    }

    static void allocations(List<JsonNode> plans, ZoneId zone, PrintWriter out) {
        for (JsonNode plan : plans) {
            Sheet cases = AllocationSheets.of(Stream.of(plan), zone).get(0);
            int unplaced = plan.path("unplaced").size();
            out.println(words(
                    cases.rows().get(0),
                    "{Date} ({Zone}): open "
                            + FileReport.count(plan.path("rooms").size(), "room") + " for "
                            + FileReport.count(plan.path("cases").size() - unplaced, "case")
                            + (unplaced == 0 ? "." : "; there is no room for " + unplaced + " more.")));
            table(
                    cases,
                    out,
                    "Room",
                    "Case",
                    "Surgeon",
                    "Type",
                    "Ready at",
                    "Expected start",
                    "Expected length (min)",
                    "Chance of overtime (%)");
            cases.rows().stream()
                    .filter(row -> row.get("Notes") != null)
                    .map(row -> words(row, "{Notes}"))
                    .distinct()
                    .forEach(note -> note(note, out));
            out.println();
        }
    }

    static void dispatches(List<JsonNode> plans, ZoneId zone, PrintWriter out) {
        Sheet day = DispatchSheets.of(plans.stream(), zone).get(0);
        out.println(
                words(
                        day.rows().get(0),
                        "{Grid}, {Date} ({Zone}). Power is in MW, and cost in the case's currency. --out saves each unit's output and reserves."));
        table(
                day,
                out,
                "Start",
                "Demand (MW)",
                "Wind and solar (MW)",
                "Curtailed (MW)",
                "Generation (MW)",
                "Reserve up (MW)",
                "Reserve down (MW)",
                "Largest shortfall (MW)",
                "Cost per hour");
        Map<String, List<String>> startsByNote = new LinkedHashMap<>();
        day.rows()
                .forEach(row -> startsByNote
                        .computeIfAbsent(words(row, "{Notes}"), note -> new ArrayList<>())
                        .add(words(row, "{Start}")));
        startsByNote.forEach((note, starts) -> note(
                note.isEmpty() || starts.size() == plans.size() ? note : String.join(", ", starts) + ": " + note, out));
    }

    /** Puts a row's cells in the place of their columns' names in braces. */
    private static String words(Sheet.Entries row, String pattern) {
        return Pattern.compile("\\{([^}]+)}")
                .matcher(pattern)
                .replaceAll(column -> Matcher.quoteReplacement(
                        Sheet.written(row.get(column.group(1))).replaceAll("\\p{Cc}", "?")));
    }

    private static void note(String note, PrintWriter out) {
        if (!note.isEmpty()) {
            out.println("Note: " + note);
        }
    }

    /** Columns that are empty throughout are left out. */
    private static void table(Sheet sheet, PrintWriter out, String... wanted) {
        List<String> columns = Stream.of(wanted)
                .filter(column -> sheet.rows().stream().anyMatch(row -> row.get(column) != null))
                .toList();
        if (!columns.isEmpty()) {
            out.println();
            TextReport.print(
                    new ReportTable(
                            columns.stream()
                                    .map(column -> column.replace(" (MW)", "")
                                            .replace("Expected length", "Length")
                                            .replace("Expected wait", "Wait"))
                                    .toList(),
                            sheet.rows().stream()
                                    .map(row -> columns.stream()
                                            .map(column -> Sheet.written(row.get(column)))
                                            .toList())
                                    .toList()),
                    out);
        }
    }
}
