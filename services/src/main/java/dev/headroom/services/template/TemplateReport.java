package dev.headroom.services.template;

import dev.headroom.planning.offers.SlotTemplate;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import dev.headroom.services.backtest.report.ReportSection;
import dev.headroom.services.backtest.report.ReportTable;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a template into words and tables. */
final class TemplateReport {
    private TemplateReport() {}

    static Report of(SlotTemplate template, LocalTime start) {
        SlotTemplate.Choice chosen = template.choices().stream()
                .filter(choice -> choice.booked() == template.booked())
                .findFirst()
                .orElseThrow();
        List<List<String>> slots = IntStream.range(0, chosen.booked())
                .mapToObj(i -> {
                    double minute = chosen.starts().get(i);
                    double next = i + 1 < chosen.booked() ? chosen.starts().get(i + 1) : template.minutes();
                    return List.of(
                            Integer.toString(i + 1),
                            start.plusMinutes(Math.round(minute)).toString(),
                            Figures.whole(next - minute));
                })
                .toList();
        List<List<String>> counts = template.choices().stream()
                .map(choice -> List.of(
                        choice.booked() + (choice.equals(chosen) ? " *" : ""),
                        Figures.tenths(choice.expectedSeen()),
                        Figures.tenths(choice.expectedWait()),
                        Figures.tenths(choice.expectedOvertime()),
                        Figures.tenths(choice.expectedIdle())))
                .toList();
        String visit = "A visit takes " + Figures.tenths(template.visit().mean()) + " minutes, give or take "
                + Figures.tenths(template.visit().sd()) + ", and "
                + Figures.whole(100 * template.visit().showProbability()) + "% of those booked come.";
        return new Report(
                "Template for " + template.provider() + ": " + Figures.whole(template.minutes()) + " minutes from "
                        + start,
                List.of(visit),
                List.of(
                        new ReportSection(
                                "Times for " + chosen.booked() + " bookings",
                                "",
                                new ReportTable(List.of("slot", "time", "minutes"), slots),
                                List.of()),
                        new ReportSection(
                                "Booking more or fewer",
                                "Simulated means, each with its own best times. Wait is minutes per patient, and the rest are per shift.",
                                new ReportTable(List.of("booked", "seen", "wait", "overtime", "idle"), counts),
                                List.of())));
    }
}
