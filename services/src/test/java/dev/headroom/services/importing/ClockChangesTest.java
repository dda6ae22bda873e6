package dev.headroom.services.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockChangesTest {
    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    /** Each row's cells are given without its date and its value. The last entry may run on, as in 4..24. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        2026-03-08; Hour Ending        ; 1 2 4..24                     ;  ; 23
        2026-03-08; Hour Ending        ; 1 3 4..24                     ;  ; 23
        2026-03-08; HE                 ; 1..23                         ;  ; 23
        2026-03-08; Hour Ending        ; 1 2 4 5                       ;  ; 4
        2026-03-08; Hour               ; 0 1 3..23                     ;  ; 23
        2026-03-08; period             ; 1..23                         ; --interval 60 ; 23
        2026-03-08; period             ; 1 2 4..24                     ; --interval 60 ; 23
        2026-03-08; Hour Ending        ; 01:00 02:00 04:00 05:00       ;  ; 4
        2026-03-08; Hour Ending        ; 01:00 03:00 04:00             ;  ; 3
        2026-03-08; time               ; 00:00-01:00 01:00-02:00 03:00-04:00 ; ; 3
        2026-11-01; Hour Ending        ; 1..25                         ;  ; 25
        2026-11-01; Hour Ending        ; 1 2 2 3..24                   ; --repeated-hour sequence ; 25
        2026-11-01; Hour Ending        ; 1 2 2* 3..24                  ;  ; 25
        2026-11-01; Hour Ending        ; 01 02 02X 3..24               ;  ; 25
        2026-11-01; Hour Ending        ; 1 2 25 3..24                  ;  ; 25
        2026-11-01; Hour Ending,DSTFlag; 1,N 2,N 2,Y 3,N               ;  ; 4
        2026-11-01; Hour Ending,DSTFlag; 1,Y 2,Y 2,N 3,N               ;  ; 4
        2026-11-01; Hour Ending,DSTFlag; 01:00,N 02:00,N 02:00,Y 03:00,N ; ; 4
        2026-11-01; Hour Ending,DST    ; 01:00,1 02:00,1 02:00,0 03:00,0 ; ; 4
        2026-11-01; Hour Ending        ; 01:00 02:00 02:00~DST 03:00   ;  ; 4
        2026-11-01; Interval Ending    ; 01:00 01:00 02:00 03:00       ; --repeated-hour sequence ; 4
        2026-11-01; time,is_dst        ; 00:00,true 01:00,true 01:00,false 02:00,false ; ; 4
        2026-11-01; time,Time Zone     ; 00:00,CDT 01:00,CDT 01:00,CST 02:00,CST ; ; 4
        2026-11-01; start,end          ; 00:00,01:00 01:00,01:00 01:00,02:00 02:00,03:00 ; --repeated-hour sequence ; 4
        """)
    void everyConventionGivesHoursThatFollowEachOther(
            String date, String header, String cells, String flags, int count) {
        Instant midnight =
                LocalDate.parse(date).atStartOfDay(ZoneId.of("America/Chicago")).toInstant();

        ExportSamplesTest.assertContiguous(forecasts(date, header, cells, flags), count, midnight, 60);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        2026-11-01; 1 2 2 3..24 ; --repeated-hour
        2026-03-08; 1..24       ; --zone -06:00
        2026-03-09; 1..25       ; no such period
        """)
    void anHourThatIsOpenOrImpossibleIsRefused(String date, String cells, String fix) {
        CommandRun run = forecasts(date, "Hour Ending", cells, null);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(fix);
    }

    private CommandRun forecasts(String date, String header, String cells, @Nullable String flags) {
        List<String> rows =
                Stream.of(Imports.words(cells)).flatMap(ClockChangesTest::runOn).toList();
        String file = IntStream.range(0, rows.size())
                .mapToObj(i -> date + "," + rows.get(i) + "," + i + "\n")
                .collect(Collectors.joining("", "Date," + header + ",ridge\n", ""));
        return imports.table("forecasts", file, "--grid g --zone America/Chicago " + Objects.toString(flags, ""));
    }

    private static Stream<String> runOn(String cell) {
        String[] ends = cell.split("\\.\\.", -1);
        return ends.length == 1
                ? Stream.of(cell)
                : IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]))
                        .mapToObj(String::valueOf);
    }
}
