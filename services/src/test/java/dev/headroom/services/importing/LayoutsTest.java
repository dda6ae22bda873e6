package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.clocks;
import static dev.headroom.services.importing.Imports.show;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The headers and quirks are the publishers' own, and the numbers are invented. */
class LayoutsTest {
    private static final String SCADA = """
        C,NEMP.WORLD,DISPATCHSCADA,AEMO,PUBLIC,2026/01/13,00:00:14,0000000001,DISPATCHSCADA,0000000001
        I,DISPATCH,UNIT_SCADA,1,SETTLEMENTDATE,DUID,SCADAVALUE,LASTCHANGED
        D,DISPATCH,UNIT_SCADA,1,"2026/01/13 00:05:00",WF1,12.500,"2026/01/13 00:00:09"
        C,"END OF REPORT",4
        """;

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CET/CEST", "CET"})
    void oldEntsoeLoadRunsThroughBothClockChanges(String zone) {
        String header = "\"Time (" + zone
                + ")\",\"Day-ahead Total Load Forecast [MW] - Island (XX)\",\"Actual Total Load [MW] - Island (XX)\"\n";
        String spring = header + """
            "29.03.2026 01:00 - 29.03.2026 02:00","10","11"
            "29.03.2026 02:00 - 29.03.2026 03:00","",""
            "29.03.2026 03:00 - 29.03.2026 04:00","20","-"
            """;
        String autumn = header + """
            "25.10.2026 01:00 - 25.10.2026 02:00","10","11"
            "25.10.2026 02:00 - 25.10.2026 03:00","20","21"
            "25.10.2026 02:00 - 25.10.2026 03:00","30","31"
            """;

        assertThat(clocks(read("forecasts", spring), "start", "end", "values"))
                .isEqualTo("00:00 01:00 {\"XX.load\":10.0}, 01:00 02:00 {\"XX.load\":20.0}");
        assertThat(read("forecasts", spring).err())
                .contains("the layout is ENTSO-E", "1 row with no value and no time", "Actual Total Load");
        assertThat(clocks(read("forecasts", autumn), "start", "end"))
                .isEqualTo("23:00 00:00, 00:00 01:00, 01:00 02:00");
        assertThat(clocks(read("measurements", autumn), "point", "time", "mw"))
                .isEqualTo("XX.load 23:00 11.0, XX.load 00:00 21.0, XX.load 01:00 31.0");
    }

    @Test
    void oldEntsoeWindAndSolarShareNamesWithGenerationByType() {
        String forecast = """
            "MTU (UTC)","Generation - Solar  [MW] Day Ahead/ BZN|XX","Generation - Solar  [MW] Intraday / BZN|XX","Generation - Wind Onshore  [MW] Day Ahead/ BZN|XX"
            "01.07.2026 10:00 - 01.07.2026 11:00","1","2","3"
            """;
        String actual = """
            "Area","MTU","Hydro Pumped Storage  - Actual Consumption [MW]","Marine  - Actual Aggregated [MW]","Solar  - Actual Aggregated [MW]","Wind Onshore  - Actual Aggregated [MW]"
            "BZN|XX","01.07.2026 12:00 - 01.07.2026 13:00 (CET/CEST)","9","n/e","4","5"
            """;

        assertThat(clocks(read("forecasts", forecast), "start", "values"))
                .isEqualTo("10:00 {\"XX.solar\":1.0,\"XX.wind-onshore\":3.0}");
        assertThat(clocks(read("measurements", actual), "time", "point", "mw"))
                .isEqualTo("10:00 XX.solar 4.0, 10:00 XX.wind-onshore 5.0");
    }

    @Test
    void newEntsoeFilesGiveEachKindItsOwnColumn() {
        String load = """
            "MTU (CET/CEST)","Area","Actual Total Load (MW)","Day-ahead Total Load Forecast (MW)"
            "29/03/2026 01:30 - 29/03/2026 01:45 (CET)","BZN|XX","1.00","2.00"
            "29/03/2026 01:45 (CET) - 29/03/2026 03:00 (CEST)","BZN|XX","N/A","4.00"
            "29/03/2026 03:00 (CEST) - 29/03/2026 03:15","BZN|XX","5.00","6.00"
            """;
        Path wind = imports.write("GUI_WIND_SOLAR_GENERATION_FORECAST_ONSHORE_2026.csv", """
            "MTU (UTC)","Area","Day-ahead (MW)","Intraday (MW)","Current (MW)","Actual (MW)"
            "01/02/2026 00:00:00 - 01/02/2026 00:15:00","BZN|XX","1","2","3","4"
            """.getBytes(UTF_8));
        String byType = """
            "MTU (UTC)","Area","Production Type","Generation (MW)"
            "01/02/2026 00:00:00 - 01/02/2026 00:15:00","BZN|XX","Wind Onshore","4"
            """;

        ExportSamplesTest.assertContiguous(read("forecasts", load), 3, Instant.parse("2026-03-29T00:30:00Z"), 15);
        assertThat(read(
                                "forecasts",
                                load.replace("Day-ahead Total ", "DAY_AHEAD_TOTAL_")
                                        .replace("MTU", "mtu"))
                        .out())
                .isEqualTo(read("forecasts", load).out());
        assertThat(clocks(read("measurements", load), "point", "mw")).isEqualTo("XX.load 1.0, XX.load 5.0");
        assertThat(show(Imports.print("forecasts", wind, "--grid", "g"), "start", "values"))
                .containsExactly("2026-02-01T00:00:00Z {\"XX.wind-onshore\":1.0}");
        assertThat(Imports.print("measurements", wind, "--grid", "g").out())
                .contains("4.0")
                .isEqualTo(read("measurements", byType).out());
        assertThat(show(
                        Imports.print(
                                "forecasts",
                                wind,
                                Imports.words(
                                        "--grid g --column mw=Intraday~(MW) --value point:XX.wind-onshore=ridge")),
                        "values"))
                .containsExactly("{\"ridge\":2.0}");
    }

    @Test
    void ercotsThreeFormsOfLoadAgree() throws IOException {
        String forecast = """
            DeliveryDate,HourEnding,Coast,FarWest,Southern,SystemTotal,Model,InUseFlag,DSTFlag
            11/01/2026,2:00,1,2,3,6,A3,Y,N
            11/01/2026,2:00,9,9,9,27,E,N,N
            11/01/2026,2:00,4,5,6,"1,500.5",A3,Y,Y
            """;
        String actual = """
            OperDay,HourEnding,COAST,FAR_WEST,SOUTHERN,TOTAL,DSTFlag
            11/01/2026,02:00,1,2,3,6,N
            11/01/2026,02:00,4,5,6,1500.5,Y
            """;
        String archive = """
            Hour Ending,COAST,FWEST,SOUTH,ERCOT
            11/01/2026 02:00,1,2,3,6
            11/01/2026 02:00 DST,4,5,6,"1,500.50"
            """;
        CommandRun run =
                imports.print("forecasts", Imports.zip("cdr.00014837.csv", forecast.getBytes(UTF_8)), "--grid", "g");

        ExportSamplesTest.assertContiguous(run, 2, Instant.parse("2026-11-01T06:00:00Z"), 60);
        assertThat(run.out()).contains("{\"COAST\":1.0,\"FAR_WEST\":2.0,\"SOUTHERN\":3.0,\"TOTAL\":6.0}");
        assertThat(run.err()).contains("the layout is ERCOT", "1 row of models that are not in use");
        assertThat(read("forecasts", archive).out()).isEqualTo(run.out());
        assertThat(read("forecasts", actual).err()).contains("it has no forecasts");
        assertThat(read("measurements", actual).out())
                .hasLineCount(8)
                .isEqualTo(read("measurements", archive).out());
    }

    @ParameterizedTest
    @CsvSource({"SYSTEM_WIDE_GEN, GEN_LZ_WEST", "ACTUAL_SYSTEM_WIDE, ACTUAL_LZ_WEST"})
    void ercotsWindReportHoldsBothKinds(String system, String west) {
        String file = "DELIVERY_DATE,HOUR_ENDING," + system
                + ",COP_HSL_SYSTEM_WIDE,STWPF_SYSTEM_WIDE,WGRPP_SYSTEM_WIDE," + west
                + ",STWPF_LZ_WEST,SYSTEM_WIDE_HSL,DSTFlag\n03/08/2026,02,1,2,3,4,5,6,7,N\n03/08/2026,04,,2,8,4,,9,,N\n";

        assertThat(clocks(read("forecasts", file), "start", "values"))
                .isEqualTo(
                        "07:00 {\"SYSTEM_WIDE.wind\":3.0,\"LZ_WEST.wind\":6.0}, 08:00 {\"SYSTEM_WIDE.wind\":8.0,\"LZ_WEST.wind\":9.0}");
        assertThat(clocks(read("measurements", file), "point", "mw"))
                .isEqualTo("SYSTEM_WIDE.wind 1.0, LZ_WEST.wind 5.0");
    }

    @ParameterizedTest
    @CsvSource({"00:05, 00:10, 5", "00:30, 01:00, 30"})
    void aemosPriceAndDemandShowsItsOwnStep(String first, String second, int minutes) {
        String file = "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE\nSA1,2026/01/13 " + first
                + ":00,100.5,80,TRADE\nSA1,2026/01/13 " + second + ":00,101,90,TRADE\n";
        CommandRun run = imports.table("measurements", file, "--grid g --zone Australia/Sydney");

        ExportSamplesTest.assertContiguous(read("forecasts", file), 2, Instant.parse("2026-01-12T14:00:00Z"), minutes);
        assertThat(clocks(run, "point", "time", "mw")).startsWith("SA1 14:00 100.5");
        assertThat(read("measurements", file.replace("90,TRADE", "90,FORECAST")).out())
                .hasLineCount(1);
        assertThat(run.err()).contains("AEMO price and demand", "contradicts --zone", "\"RRP\"");
    }

    @Test
    void aemosReportsAreReadFromZipsInZips() throws IOException {
        byte[] archive = Imports.zip(Map.of(
                "PUBLIC_2.zip",
                        Imports.zip(
                                "PUBLIC_2.CSV",
                                SCADA.replace("00:05:00", "00:10:00")
                                        .replace("12.500", "x1")
                                        .getBytes(UTF_8)),
                "PUBLIC_1.zip", Imports.zip("PUBLIC_1.CSV", SCADA.getBytes(UTF_8)),
                "terms.pdf", new byte[1]));
        CommandRun run = imports.print("measurements", archive, "--grid", "g");

        assertThat(show(run, "point", "time", "mw")).containsExactly("WF1 2026-01-12T14:00:00Z 12.5");
        assertThat(run.err())
                .containsOnlyOnce("AEMO unit SCADA")
                .contains("line 3 of PUBLIC_2.CSV: mw is \"x1\"", "terms.pdf");
    }

    @Test
    void otherTablesOfAReportAreCountedAndACutReportIsSaid() {
        String prices =
                "C,NEMP.WORLD\nI,DISPATCH,PRICE,5,SETTLEMENTDATE,REGIONID,RRP\nD,DISPATCH,PRICE,5,\"2026/01/13 00:05:00\",SA1,80\n";
        CommandRun run = read("forecasts", prices + """
            I,OPERATIONAL_DEMAND,FORECAST,1,REGIONID,INTERVAL_DATETIME,OPERATIONAL_DEMAND_POE10,OPERATIONAL_DEMAND_POE50
            D,OPERATIONAL_DEMAND,FORECAST,1,SA1,"2026/01/13 00:30:00",9,7
            """);

        assertThat(clocks(run, "start", "end", "values")).isEqualTo("14:00 14:30 {\"SA1\":7.0}");
        assertThat(run.err()).contains("1 row of other tables", "DISPATCH PRICE", "END OF REPORT");
        assertThat(read("forecasts", prices).err()).contains("has no table of demand");
    }

    @Test
    void anArchiveThatGrowsOrNestsTooFarIsRefused() throws IOException {
        byte[] nested = SCADA.getBytes(UTF_8);
        for (int i = 0; i < 4; i++) {
            nested = Imports.zip("a.zip", nested);
        }

        assertThat(imports.print("measurements", Imports.zip("a.csv", new byte[17 << 20]), "--grid", "g")
                        .err())
                .contains("limit of 16 MB");
        assertThat(imports.print("measurements", nested, "--grid", "g").err()).contains("3 levels");
    }

    private CommandRun read(String kind, String file) {
        return imports.print(kind, file, "--grid", "g");
    }
}
