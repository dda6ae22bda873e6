package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.clocks;
import static dev.headroom.services.importing.Imports.show;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file says of its units, zones and qualities is honoured or refused by name. */
class StatedFactsTest {
    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        time,a [kW]|T,1500                       ;
        time,a_kw|T,1500                         ;
        time,WT 1 kW|T,1500                      ;
        time,a (W)|T,1500000                     ;
        time,Load [GW] - north|T,0.0015          ;
        time,a|T,1500 kW                         ;
        time,a|,[kW]|T,1500                      ;
        ,kW|time,a|T,1500                        ;
        All values in kW|time,a|T,1500           ;
        Unit,kW|time,a|T,1500                    ;
        Date,2026-06-10|time,a|T,1.5             ;
        Farm of 3000 kW|time,a|T,1.5             ;
        tag,time,Value (kW)|a,T,1500             ;
        tag,time,value,Unit|a,T,1500,kW          ;
        tag,time,value,UOM|a,T,1500,kilowatts    ;
        tag,time,value,Unit|a,T,1.5,GT1          ;
        time,a|T,1500                            ; --set unit=kW
        time,a (MWh)|T,0.375                     ; --interval 15
        time,duration,a (kWh)|T,30,750           ;
        time,a,wind (m/s),b (MVAr)|T,1.5,7,2     ;
        """)
    void aUnitIsConverted(String file, String flags) {
        assertThat(clocks(readings(file, flags), "mw")).isEqualTo("1.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        time,a (MWh)|T,1                     ; "MWh"
        tag,time,value,units|a,T,1,kV        ; "kV"
        tag,time,value,units|a,T,1,furlongs  ; "furlongs"
        time,a|UTC,MVAr|T,1                  ; "MVAr"
        time,a|T,90%                         ; "%"
        Unit: kV|time,a|T,1                  ; "kV"
        In kW or GW|time,a|T,1               ; --set unit
        time,a,|T,1,2                        ; number under an empty header
        Time (CET),a|2026-06-10 08:00,1      ; --zone +01:00
        time,tz,a|2026-06-10 08:00,Mars,1    ; "Mars"
        time,a|2026-01-10 08:00 CST,1        ; CST is ambiguous
        """)
    void whatCannotBeHonouredIsRefusedByName(String file, String named) {
        CommandRun run = readings(file, null);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(named);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        timestamp_utc,a|2026-06-10 08:00,1                         ; --zone Asia/Tokyo
        Time (UTC+2),a|2026-06-10 10:00,1                          ;
        Time [Europe/Berlin],a|2026-06-10 10:00,1                  ; --zone UTC
        Time (CET),a|2026-01-10 09:00,1                            ;
        Time (CET),a|2026-06-10 10:00,1                            ; --zone Europe/Berlin
        Time (CET),a|2026-06-10 09:00,1                            ; --zone +01:00
        Date (UTC),Time,a|2026-06-10,08:00,1                       ; --zone Asia/Tokyo
        Time (local),Time (UTC),a|2026-06-10 10:00,2026-06-10 08:00,1 ;
        time,a|UTC,MW|2026-06-10 08:00,1                           ; --zone Asia/Tokyo
        Time zone: America/New_York|time,a|2026-06-10 04:00,1      ; --zone UTC
        Time zone,UTC|time,a|2026-06-10 08:00,1                    ; --zone Asia/Tokyo
        All times are UTC|time,a|2026-06-10 08:00,1                ; --zone Asia/Tokyo
        Exported at 09:12 UTC|time,a|2026-06-10 17:00,1            ; --zone Asia/Tokyo
        time,Time Zone,a|2026-06-10 04:00,EDT,1                    ;
        time,zone,a|2026-06-10 10:00,Europe/Berlin,1               ; --zone UTC
        time,a|2026-06-10 10:00 CEST,1                             ; --zone UTC
        time,a|2026-01-10 02:00 CST,1                              ; --zone America/Chicago
        time,a|2026-06-10T10:00[Europe/Berlin],1                   ; --zone UTC
        Date (dd/mm/yyyy),Time,a|01/02/2026,08:00,1                ; --zone UTC
        """)
    void aZoneIsHonoured(String file, String flags) {
        assertThat(clocks(readings(file, flags), "time")).isEqualTo("08:00");
    }

    @ParameterizedTest
    @CsvSource({
        "Quality, 192, 0, 0",
        "Status, 216, Uncertain, uncertain",
        "OPC Quality, 0xC0, 64, 64",
        "Quality, 448, 24, 24",
        "StatusCode, 0x00000000, 0x80310000, 0x80310000",
        "State, Good_LocalOverride, Bad_NotConnected, bad_notconnected",
        "Questionable, False, True, bad",
        "IsGood, 1, 0, bad",
        "a status, OK, Comm Fail, comm fail"
    })
    void aQualityIsHonoured(String header, String good, String bad, String word) {
        CommandRun run = readings("time,a (MW)," + header + "|T,1," + good + "|2026-06-10T09:00Z,2," + bad, null);

        assertThat(show(run, "mw", "quality")).containsExactly("1.0 ", "2.0 " + word);
    }

    @Test
    void aStatusThatIsNoQualityIsSaidAndADroppedForecastValueIsCounted() {
        assertThat(readings("tag,time,value,status|a,T,1,Final", null).err()).contains("--column \"quality=status\"");
        CommandRun run =
                imports.table("forecasts", "start,a,b,b quality|2026-06-10T08:00Z,1,2,bad", "--grid g --interval 5");

        assertThat(show(run, "values")).containsExactly("{\"a\":1.0}");
        assertThat(run.err()).contains("1 value whose quality is not good");
    }

    @Test
    void gapsAndShortRowsAreCountedAndABadCellCostsOnlyItself() {
        CommandRun run = readings(
                "time,a,b,c,d|T,#DIV/0!,-,-9999,1|2026-06-10T09:00Z,3x,2|2026-06-10T10:00Z,1,1,1,1",
                "--value mw:-9999=");

        assertThat(show(run, "point")).containsExactly("d", "b", "a", "b", "c", "d");
        assertThat(run.err()).contains("5 gaps", "1 row with fewer cells", "line 3: a is \"3x\"");
    }

    @Test
    void aPaddedRowWithAGapIsRefused() {
        CommandRun run = readings("time\ta\tb\t\t|T\t1\t\t2\t|2026-06-10T09:00Z\t\t3", null);

        assertThat(show(run, "point", "mw")).containsExactly("a 1.0", "b 2.0");
        assertThat(run.err()).contains("line 3: the row has 2 values for 3 headers");
    }

    @Test
    void aJoinedExportHasItsOwnColumnsAndUnits() {
        assertThat(clocks(readings("time,a,b|T,1,2|time,b,a|UTC,kW,kW|2026-06-10 09:00,3,4", null), "point", "mw"))
                .isEqualTo("a 1.0, b 2.0, b 0.003, a 0.004");
    }

    @Test
    void aFilesOwnEncodingAndDurationUnitHold() {
        String file = "provider,start,Visit time (s)\nЯн,2026-06-10T08:00Z,120\n";
        String[] flags = Imports.words("--clinic c --column duration=Visit~time~(s)");
        byte[] declared = ("# encoding: windows-1251\n" + file).getBytes(Charset.forName("windows-1251"));

        assertThat(clocks(imports.print("visits", declared, flags), "provider", "end"))
                .isEqualTo("Ян 08:02");
        assertThat(clocks(
                        imports.table(
                                "visits", (char) 0xFEFF + file, "--clinic c --set duration=2 --encoding windows-1252"),
                        "provider"))
                .isEqualTo("Ян");
        assertThat(imports.table("visits", file.replace("(s)", "(ms)"), "--clinic c --column duration=Visit~time~(ms)")
                        .err())
                .contains("\"ms\"");
    }

    private CommandRun readings(String file, @Nullable String flags) {
        return imports.table(
                "measurements",
                file.replaceAll("(?<=[|,])T(?=[,\t])", "2026-06-10T08:00Z"),
                "--grid g " + Objects.toString(flags, ""));
    }
}
