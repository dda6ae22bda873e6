package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportShiftsTest {
    private static final String ROWS = """
            Shift,Clinic,Provider,Date,Start,End,Appointment,Type,Booked Minutes,Show probability,Pinned start
            am,c,dr-a,2025-03-13,08:00,12:00,a1,new,20,90%,
            pm,c,dr-a,2025-03-13,13:00,17:00,a3,new,,,
            am,c,dr-a,2025-03-13,08:00,12:00,a2,return,,,08:30
            """;

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @Test
    void rowsAreGatheredIntoShiftsWhichReadBackTheSame() {
        CommandRun run = imports.print("shifts", ROWS, "--zone", "UTC");
        assertThat(show(run, "id", "end", "appointments"))
                .containsExactly(
                        "am 2025-03-13T12:00:00Z [{\"id\":\"a1\",\"type\":\"new\",\"bookedMinutes\":20.0,\"showProbability\":0.9},"
                                + "{\"id\":\"a2\",\"type\":\"return\",\"pinnedStart\":\"2025-03-13T08:30:00Z\"}]",
                        "pm 2025-03-13T17:00:00Z [{\"id\":\"a3\",\"type\":\"new\"}]");
        assertThat(show(imports.print("shifts", run.out()), "id", "start")).isEqualTo(show(run, "id", "start"));
    }

    @Test
    void aWholeShiftKeepsEveryFieldOfItsEvent() {
        String shift = """
                {"id":"am","clinic":"c","provider":"p","start":"2025-03-13T08:00:00Z","end":"2025-03-13T09:00:00Z","roundTo":1.0,
                "freeOrder":true,"costs":{"idle":2},"model":{"type":"moments"},"freezeAt":"2025-03-12T18:00:00Z",
                "appointments":[{"id":"a1","type":"new","waitingCost":3}]}""";
        assertThat(JsonText.parse(imports.print("shifts", shift).out())).isEqualTo(JsonText.parse(shift));
    }

    @Test
    void aShiftWhoseRowsDisagreeOrRepeatAnIdIsWithheld() {
        CommandRun disagreeing = imports.print("shifts", ROWS.replace("12:00,a2", "12:30,a2"), "--zone", "UTC");
        assertThat(show(disagreeing, "id")).containsExactly("pm");
        assertThat(disagreeing.err()).contains("line 4: end", "shift am of c is left out");
        assertThat(imports.print("shifts", ROWS.replace("a2", "a1"), "--zone", "UTC")
                        .err())
                .contains("line 2: in shift am of c, appointments[1].id");
    }

    @Test
    void toldTimesWindowsAndBreaksMayBeTimesOfDay(@TempDir Path folder) {
        CommandRun run = new Imports(folder).print("shifts", """
        shift,clinic,provider,date,start,end,appointment,type,Told time,latest,maxMove,breaks
        s,c,p,2040-03-05,09:00,16:00,a,t,3:30 PM,15:40,10,10:30-10:45; 12:00-13:00
        """, "--zone", "+01:00");

        assertThat(Imports.show(run, "appointments", "maxMove", "breaks"))
                .singleElement()
                .asString()
                .contains(
                        "\"toldStart\":\"2040-03-05T14:30:00Z\",\"latest\":\"2040-03-05T14:40:00Z\"",
                        " 10.0 ",
                        "{\"start\":\"2040-03-05T11:00:00Z\",\"end\":\"2040-03-05T12:00:00Z\"}");
    }
}
