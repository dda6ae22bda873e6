package dev.headroom.services.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFuzzTest {
    private static final List<String> ODD = List.of(
            "",
            "-",
            "n/e",
            "kW",
            "MWh",
            "12 kW",
            "1,5",
            "1e999",
            "-0",
            "25",
            "0",
            "2*",
            "2B:00",
            "24:00",
            "99999",
            "UTC",
            "CET",
            "(",
            "\"",
            "{",
            "[1]",
            "Y",
            "%",
            "2026-03-29 02:30",
            "2026-10-25 02:30",
            "2026-10-25",
            "9999-12-31 24:00",
            "0000-01-01 00:00",
            "09:00-09:15",
            "1 - 2",
            "time",
            "period",
            "unit",
            "Hour",
            "end",
            "é\t");
    private static final Pattern COUNTED =
            Pattern.compile("(\\d+) (?:gaps? with|rows? with no value|rows? left out|faults? listed)");

    private Imports imports;

    @BeforeEach
    void useAFolder(@TempDir Path folder) {
        imports = new Imports(folder);
    }

    @Test
    void everyRowIsAnEventAGapASkipOrAFault() {
        Random random = new Random(1);
        List<String> cells = ODD.stream().filter(cell -> !cell.equals("\"")).toList();
        for (int trial = 0; trial < 20; trial++) {
            StringBuilder file = new StringBuilder("tag,time,value,unit,quality,site\n");
            for (int row = 0; row < 70; row++) {
                file.append(Stream.of("a" + row % 3, "2026-10-25 0" + row % 5 + ":00", "" + row, "kW", "192", "n")
                        .map(cell -> file.length() > 40 && random.nextInt(8) == 0
                                ? cells.get(random.nextInt(cells.size()))
                                : cell)
                        .collect(Collectors.joining(",", "", "\n")));
            }
            CommandRun run =
                    imports.table("measurements", file.toString(), "--grid g --zone Europe/Berlin --where site!=Y");
            long counted = COUNTED.matcher(run.err())
                    .results()
                    .mapToLong(match -> Long.parseLong(match.group(1)))
                    .sum();

            assertThat(run.out().lines().count() + counted).as(file + run.err()).isEqualTo(70);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        forecasts    ; Date,Hour Ending,a (MWh),b,DSTFlag|2026-10-25,2,1,2,N|2026-10-25,3,1,2,Y|2026-03-29,4,1,2,N
        forecasts    ; MTU (CET/CEST),Area,Actual Total Load (MW)|25/10/2026 02:00 - 25/10/2026 03:00,XX,1|25/10/2026 02:00 - 25/10/2026 03:00,XX,2
        measurements ; C,X|I,A,B,1,SETTLEMENTDATE,DUID,SCADAVALUE|D,A,B,1,2026/01/13 00:05:00,u,1|C,END OF REPORT
        measurements ; Time zone: CET|Interval Ending,a,a quality|UTC,kW,-|2026-10-25 02:00,1,good|2026-10-25 03:00,1,bad
        bookings     ; id,doctor,date,time,length,status|1,d,2026-10-25,09:00,15,booked|1,d,2026-10-25,09:15,15,cancelled
        visits       ; id,provider,start,duration,No-show|1,d,2026-10-25 01:55,15,no|1,d,2026-10-26 09:15,15,yes
        """)
    void noDamageCrashesAReader(String kind, String file) {
        Random random = new Random(2);
        for (int trial = 0; trial < Integer.getInteger("headroom.trials", 30); trial++) {
            String damaged = Pattern.compile("[^,|]+")
                    .matcher(file)
                    .replaceAll(cell -> Matcher.quoteReplacement(
                            random.nextInt(9) == 0 ? ODD.get(random.nextInt(ODD.size())) : cell.group()));
            CommandRun run =
                    imports.table(kind, damaged, "--grid g --clinic c --zone Europe/Berlin --repeated-hour sequence");

            assertThat(run.status()).as(damaged + "\n" + run.err()).isIn(0, 2);
        }
    }
}
