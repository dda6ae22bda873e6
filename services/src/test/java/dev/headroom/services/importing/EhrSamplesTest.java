package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public samples. The expected outcomes were read off the files, not taken from a run. */
class EhrSamplesTest {
    private static final Map<String, String> OUTCOMES = """
            Appointment-2docs|booking booked example WALKIN 2013-12-09T09:00:00Z
            Appointment-example|booking booked example FOLLOWUP 2013-12-10T09:00:00Z
            Appointment-examplereq|1 skipped (not booked
            AppointmentResponse-example,AppointmentResponse-exampleresp|1 skipped (not about
            Encounter-emerg,Encounter-example,ADT-A01-01|1 skipped (not finished
            Encounter-f001,Encounter-f002,Encounter-f003,Encounter-f201,Encounter-f202,Encounter-xcda|1 skipped (no start
            Encounter-f203,ADT-A03-01,ADT-A03-02,ADT-A08-01|1 skipped (a stay
            Encounter-home|visit completed example visit 2015-01-17T06:00:00Z
            Schedule-example|schedule  Location/1
            Schedule-exampleloc1,Schedule-exampleloc2|schedule  1
            Slot-1|slot    2013-12-25T09:00:00Z
            Slot-example|slot    2013-12-25T09:15:00Z
            Slot-3|slot    2013-12-25T09:30:00Z
            Slot-2|slot    2013-12-25T09:45:00Z
            package|line 1: resourceType is missing
            SIU-S16-01|visit cancelled 1210 EMERGENCY 2021-09-24T07:15:00Z
            SIU-S16-02|visit cancelled 400 CHECKUP 2021-08-18T09:15:00Z
            SIU-S12-01,SIU-S13-01,SIU-S14-01|booking booked 1210 EMERGENCY 2021-09-24T07:15:00Z
            SIU-S12-02,SIU-S14-02|booking booked 400 CHECKUP 2021-08-18T09:15:00Z
            SIU-S12_1|booking booked 400 EMERGENCY 2020-10-04T09:11:00Z
            SIU-S13-02|booking booked 400 CHECKUP 2021-08-20T09:15:00Z
            SIU-S15-01|visit cancelled 1210 EMERGENCY 2021-09-24T07:15:00Z
            SIU-S15-02|visit cancelled 400 CHECKUP 2021-08-18T09:15:00Z
            SIU-S17-01|visit entered-in-error 1210 EMERGENCY 2021-09-24T07:15:00Z
            SIU-S17-02|visit entered-in-error 400 CHECKUP 2021-08-18T09:15:00Z
            SIU-S26-01|visit no-show 1210 EMERGENCY 2021-09-24T07:15:00Z
            SIU-S26-02|visit no-show 400 CHECKUP 2021-08-18T09:15:00Z
            """.lines()
            .flatMap(line -> Stream.of(line.substring(0, line.indexOf('|')).split(",", -1))
                    .map(name -> Map.entry(name, line.substring(line.indexOf('|') + 1))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    @ParameterizedTest
    @CsvSource({"fhir, .json, 23", "hl7, .hl7, 19"})
    void everySampleGivesItsEventSkipOrReason(String kind, String ending, int count) throws IOException {
        try (Stream<Path> files = Files.list(Needs.data(kind))) {
            assertThat(files.filter(file -> file.toString().endsWith(ending)))
                    .hasSize(count)
                    .allSatisfy(file -> {
                        String name = file.getFileName().toString().replace(ending, "");
                        CommandRun run = Imports.print(kind, file);
                        String outcome = run.out().isEmpty()
                                ? run.err()
                                : String.join("\n", show(run, "kind", "status", "provider", "type", "start"));
                        assertThat(outcome).contains(OUTCOMES.get(name)).doesNotContainPattern("\n(visit|booking)");
                        assertThat(run.status()).isEqualTo(name.equals("package") ? 2 : 0);
                    });
        }
    }

    @Test
    void theBulkExportGivesItsConsultationsAndSkipsItsStays() {
        CommandRun run = Imports.print("fhir", Needs.data("synthea/Encounter.ndjson"), "--clinic", "c");
        // Seven inpatient stays, one hospice episode of 24 days, and four emergencies.
        assertThat(run.err()).contains("288 events printed; 8 skipped (a stay", "4 skipped (an emergency");
        assertThat(show(run, "clinic", "status")).containsOnly("c completed");
        assertThat(show(run, "provider", "type", "start", "end").get(0))
                .isEqualTo("9999974493 185347001 1989-10-04T06:25:16Z 1989-10-04T10:20:16Z");
        assertThat(run.out()).doesNotContain("Upton", "79a66c97");
    }
}
