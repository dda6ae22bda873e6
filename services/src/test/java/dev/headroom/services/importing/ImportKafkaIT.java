package dev.headroom.services.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.RunningService;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Imports into a running service, through a real broker. */
class ImportKafkaIT {

    private final String bookedDay = DateTimeFormatter.BASIC_ISO_DATE.format(
            LocalDate.now(ZoneOffset.UTC).plusDays(2));

    private static RunningService service;
    private static Imports imports;

    @BeforeAll
    static void start(@TempDir Path folder) {
        imports = new Imports(folder);
        service = RunningService.start(folder, """
                zone: UTC
                clinicDefaults:
                  workingHours: [{days: [mon, tue, wed, thu, fri, sat, sun], start: "08:00", end: "09:00"}]
                """);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aSecondImportChangesNothingEvenAfterACorrection() {
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(3));
        String header = "id,clinic,provider,type,status,start,minutes\n";
        String row = "%s,twice,p,t,%s," + start + ",10\n";
        String file = header
                + row.formatted("v1", "completed")
                + row.formatted("v2", "completed")
                + row.formatted("v2", "no-show");
        send("visits", file);
        awaitCounts(1, 1);

        service.topic("headroom.clinic.visits").send("""
                {"id":"v2","clinic":"twice","provider":"p","type":"t","status":"cancelled","start":"%s"}""".formatted(start));
        awaitCounts(1, 0);

        assertThat(send("visits", file).err()).contains("imported before");
        // There is one partition, so once this visit is counted the repeats have been seen.
        send("visits", header + row.formatted("v3", "completed"));
        awaitCounts(2, 0);

        send("visits", file, "--again");
        awaitCounts(2, 1);
    }

    @Test
    void importedAndStreamedBookingsMakeOneScheduleAndLeaveNoTraceOfThePatient() {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(log);
        try {
            send("hl7", booking("a1", "0800"));
            service.topic("headroom.clinic.hl7").send("PID|1||Zyxwv", booking("a3", "Zyxwv"), booking("a2", "0820"));
            service.topic("headroom.clinic.fhir-appointments")
                    .await("north/dr-a-" + bookedDay + "T0800Z/a1", proposal -> true);
            service.topic("headroom.clinic.schedules")
                    .await(
                            "north/dr-a-" + bookedDay + "T0800Z",
                            plan -> plan.path("appointments")
                                    .findValuesAsText("id")
                                    .equals(List.of("a1", "a2")));
        } finally {
            root.detachAppender(log);
        }
        assertThat(service.topic("headroom.rejected").values()).hasSize(2);
        for (String name : List.of("headroom.rejected", "headroom.clinic.ehr", "headroom-ehr-notices-changelog")) {
            assertThat(service.topic(name).records())
                    .as(name)
                    .isNotEmpty()
                    .noneMatch(record -> String.valueOf(record.value()).contains("Zyxwv"));
        }
        assertThat(log.list).noneMatch(line -> line.getFormattedMessage().contains("Zyxwv"));
    }

    @Test
    void aNetworkFileWhoseCaseWasEditedCountsAsNew() {
        String matpower = """
                mpc.baseMVA = 100;
                mpc.bus = [1 3 500 0 0];
                mpc.gen = [1 0 0 0 0 1 100 1 900 0];
                mpc.branch = [];
                mpc.gencost = [2 0 0 2 %d 0];
                """;
        String network = "{\"grid\":\"edited\",\"case\":\"one.m\",\"wind\":[{\"id\":\"w\",\"bus\":1}]}";
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2));
        imports.write("one.m", matpower.formatted(20).getBytes(UTF_8));
        send("networks", network);
        send("forecasts", "start,duration,w,available.1\n" + start + ",60,0,800\n", "--grid=edited");
        service.topic("headroom.grid.dispatches")
                .await("edited/" + start, plan -> plan.path("objective").asDouble() >= 400 * 20);
        assertThat(send("networks", network).err()).contains("imported before");

        imports.write("one.m", matpower.formatted(2000).getBytes(UTF_8));
        assertThat(send("networks", network).err()).doesNotContain("imported before");
        service.topic("headroom.grid.dispatches")
                .await("edited/" + start, plan -> plan.path("objective").asDouble() >= 400 * 2000);
    }

    private String booking(String id, String clock) {
        return "MSH|^~\\&|EHR|north|||202501010900+0000||SIU^S12|1|P|2.3\rSCH||" + id + "||||||new|20|min|^^^"
                + bookedDay + clock + "\rPID|1||Zyxwv||Zyxwv^Ann\rRGS|1\rAIP|1||dr-a\r";
    }

    private static CommandRun send(String kind, String text, String... flags) {
        Path file = imports.write("sent.txt", text.getBytes(UTF_8));
        CommandRun run = CommandRun.of(Stream.concat(
                        Stream.of("import", kind, file, "--bootstrap-servers", service.bootstrapServers()),
                        Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static void awaitCounts(int completed, int noShows) {
        service.topic("headroom.clinic.estimates")
                .await(
                        "twice/p/t",
                        estimate -> estimate.path("completed").asInt() == completed
                                && estimate.path("noShows").asInt() == noShows);
    }
}
