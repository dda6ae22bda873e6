package dev.headroom.services.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.Needs;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedService.class)
class PlanCommandTest {
    private static final Path EXAMPLES = Needs.checkout("examples");
    private static final List<String> RIDGE = List.of("--wind", "ridge=3", "--curtailable");

    private final RunningService service;

    @TempDir
    Path folder;

    PlanCommandTest(RunningService service) {
        this.service = service;
    }

    @Test
    void aClinicsPlanIsTheOneThatTheServicePublishes() throws IOException {
        String day = LocalDate.now(ZoneOffset.UTC).plusDays(2).toString();
        Path bookings = edited("bookings.csv", "2026-03-30", day);
        Path visits = edited("visits.csv", ",north,", ",from-files,");
        JsonNode planned = json("plan", "clinic", bookings, "--history", visits).get(0);

        send("visits", visits);
        long rows = Files.readAllLines(visits).size() - 1L;
        service.topic("headroom.clinic.estimates")
                .await(
                        "from-files/p1/new",
                        any -> service.topic("headroom.clinic.estimates").latest().values().stream()
                                        .filter(estimate ->
                                                estimate.get("clinic").asText().equals("from-files"))
                                        .mapToLong(estimate -> estimate.get("completed")
                                                        .asLong()
                                                + estimate.get("noShows").asLong())
                                        .sum()
                                == rows);
        send("bookings", bookings, "--clinic", "from-files", "--zone", "UTC");
        JsonNode served = service.api()
                .await("/api/schedules/from-files?wait=60&day=" + day, 200)
                .get(0);

        assertThat(planned.get("restsOnDefaults").asBoolean()).isFalse();
        assertThat(planned.get("shift")).isEqualTo(served.get("shift"));
        assertThat(planned.get("calls")).isNotEmpty().isEqualTo(served.get("calls"));
        assertThat(planned.get("expectedCost").asDouble())
                .isCloseTo(served.get("expectedCost").asDouble(), within(1e-3));
    }

    @Test
    void timesArePrintedByTheSheetsOwnClockAndTheHistoryHasItsOwnColumns() throws IOException {
        Path bookings = write(
                "b.csv",
                "Ref;Doctor;Start;Type;Minutes\n=1+1;p1;2027-01-05T09:00+11:00;review;15\nb2;p1;2027-01-05T09:15+11:00;review;15\n");
        Path visits = edited("visits.csv", "provider", "Who");
        Path out = folder.resolve("times.XLSX");

        assertThat(CommandRun.of("plan", "clinic", bookings, "--history", visits)
                        .err())
                .contains("--history-column provider=");
        CommandRun run = CommandRun.of(
                "plan",
                "clinic",
                bookings,
                "--history",
                visits,
                "--history-column",
                "provider=Who",
                "--max-move",
                0,
                "--out",
                out);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .contains("p1, 2027-01-05, 09:00 to 09:30 (+11:00)", "Keep the times as booked")
                .containsPattern("b2 +review +09:15 +09:15")
                .doesNotContain("defaults");
        try (ReadableWorkbook book = new ReadableWorkbook(out.toFile())) {
            assertThat(book.getFirstSheet().read().get(1).getCell(2).asString()).isEqualTo("=1+1");
        }
    }

    @Test
    void everyCaseGetsARoomWithinTheRiskAndASurgeonStaysInOne() throws IOException {
        JsonNode plan = json(
                        "plan",
                        "surgery",
                        EXAMPLES.resolve("cases.csv"),
                        "--history",
                        EXAMPLES.resolve("operations.csv"),
                        "--turnover",
                        15,
                        "--zone",
                        "Europe/Oslo")
                .get(0);

        assertThat(plan.get("start").asText()).isEqualTo("2026-03-30T06:00:00Z");
        assertThat(plan.get("restsOnDefaults").asBoolean()).isFalse();
        assertThat(plan.get("rooms"))
                .hasSizeBetween(3, 4)
                .allMatch(room -> room.get("overtimeRisk").asDouble() <= 0.05);
        assertThat(plan.get("cases")
                        .valueStream()
                        .map(each ->
                                each.get("provider").asText() + each.get("room").asText())
                        .distinct())
                .hasSize(4);
        assertThat(plan.at("/cases/0/mean").asDouble()).isCloseTo(115, within(10.0));
    }

    @Test
    void casesKeepToTheirRoomsAndCancelledOnesAreCounted() throws IOException {
        Path cases = write(
                "c.csv",
                "Surgeon,Procedure,Minutes,Rooms,Status\ns1,stent,150,hybrid,\ns2,hip,100,,Cancelled\ns3,knee,90,,\n");

        CommandRun run = CommandRun.of(
                "plan", "surgery", cases, "--rooms", "main=200,hybrid=420", "--day", "2027-01-05", "--start", "7:30");

        assertThat(run.out()).contains("2027-01-05", "for 2 cases", "07:30").containsPattern("hybrid +line-2 +s1");
        assertThat(run.out()).contains("Check the lengths of line-2, line-4");
        assertThat(run.err()).contains("1 row", "cancelled", "no --history");
    }

    @Test
    void aGridsDayIsTheFirstWithNoReadingsAndMeetsItsDemand() throws IOException {
        List<String> lines = Files.readAllLines(EXAMPLES.resolve("forecasts.csv"));
        Path past = Files.write(folder.resolve("past.csv"), lines.subList(0, lines.size() - 24));
        Path next = write(
                "next.csv", lines.get(0) + "\n" + String.join("\n", lines.subList(lines.size() - 24, lines.size())));

        JsonNode day = json(
                "plan",
                "grid",
                EXAMPLES.resolve("valley.m"),
                next,
                past,
                "--history",
                EXAMPLES.resolve("measurements.csv"),
                RIDGE);

        assertThat(day).hasSize(24).allSatisfy(hour -> {
            assertThat(hour.get("start").asText()).startsWith("2026-03-30");
            assertThat(hour.get("restsOnPrior").asBoolean()).isFalse();
            assertThat(hour.get("generators")
                                    .valueStream()
                                    .mapToDouble(unit -> unit.get("mw").asDouble())
                                    .sum()
                            + hour.at("/totals/wind").asDouble())
                    .isCloseTo(hour.at("/totals/demand").asDouble(), within(1e-3));
        });
        CommandRun alone = run(
                "plan",
                "grid",
                EXAMPLES.resolve("valley.m"),
                next,
                "--history",
                EXAMPLES.resolve("measurements.csv"),
                RIDGE);
        assertThat(alone.status()).isZero();
        assertThat(alone.err()).contains("rest on a prior");
    }

    @Test
    void blockedTimeIsKeptFreeAndNearNamesArePointedOut() throws IOException {
        Path bookings = write("b.csv", """
  Clinician,Appt Date,Time,Length (hours),Type,Status
  P1,2027-01-05,08:40,0.25,review,
  P1,2027-01-05,09:00,1,,Blocked
  P1,2027-01-05,10:00,0.25,review,
  P1,2027-01-05,10:05,0.5,new,
  p 1,2027-01-06,10:00,0.25,review,
  """);
        Path visits = write(
                "v.csv",
                "Clinician,Appt Date,Time In,Time Out,Appt Type,Appt Status\np1,2026-01-05,09:00,09:20,Review,Seen\n");
        Path out = folder.resolve("plan.json");

        CommandRun run = run("plan", "clinic", bookings, "--history", visits, "--out", out);

        JsonNode plan = KafkaTopic.json(Files.readString(out)).get(0);
        assertThat(plan.get("breaks").toString())
                .isEqualTo("[{\"start\":\"2027-01-05T09:00:00Z\",\"end\":\"2027-01-05T10:00:00Z\"}]");
        assertThat(plan.get("end").asText()).endsWith("10:35:00Z");
        assertThat(plan.get("appointments").findValuesAsText("start"))
                .hasSize(3)
                .noneMatch(start -> start.contains("T09"));
        assertThat(run.err()).contains("provider:p 1=P1", "provider:P1=p1", "type:review=Review");
    }

    @Test
    void whatCannotBeDoneIsRefusedByName() throws IOException {
        Path bookings = edited("bookings.csv", "b1,", "b0,");
        Map.of(
                        List.of("clinic", bookings, "--out", bookings), "is being read",
                        List.of("clinic", bookings, "--out", "times.pdf"), ".csv, .xlsx or .json",
                        List.of("clinic", bookings, "--day", "2026-04-01"), "no booking on 2026-04-01",
                        List.of("surgery", bookings, "--rooms", "0"), "--rooms",
                        List.of(
                                        "grid",
                                        EXAMPLES.resolve("valley.m"),
                                        EXAMPLES.resolve("forecasts.csv"),
                                        "--wind",
                                        "ridge=3",
                                        "--day",
                                        "2025-01-01"),
                                "from 2026-03-09 to 2026-03-30")
                .forEach((args, words) -> {
                    CommandRun run = run("plan", args);
                    assertThat(run.status()).as(run.err()).isEqualTo(2);
                    assertThat(run.err()).contains(words);
                });
    }

    private void send(String kind, Path file, Object... flags) {
        CommandRun run = run("import", kind, file, "--bootstrap-servers", service.bootstrapServers(), List.of(flags));
        assertThat(run.status()).as(run.err()).isZero();
    }

    private JsonNode json(Object... args) throws IOException {
        Path out = folder.resolve("plan.json");
        CommandRun run = run(List.of(args), "--out", out);
        assertThat(run.status()).as(run.err()).isZero();
        return KafkaTopic.json(Files.readString(out));
    }

    private static CommandRun run(Object... args) {
        return CommandRun.of(flat(List.of(args)).toArray());
    }

    private static Stream<Object> flat(Object arg) {
        return arg instanceof List<?> several ? several.stream().flatMap(PlanCommandTest::flat) : Stream.of(arg);
    }

    private Path edited(String example, String from, String to) throws IOException {
        return write(example, Files.readString(EXAMPLES.resolve(example)).replace(from, to));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
