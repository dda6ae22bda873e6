package dev.headroom.model.grid.network;

import static dev.headroom.model.grid.Grids.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.Grids;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatpowerCaseTest {
    private static final String FIRST_COST = "2 0 0 2 10 0;";

    static Stream<String> spellings() {
        return Stream.of(
                TRIANGLE.replace("\n", "\r\n"),
                TRIANGLE.replace("\n", "\r"),
                (char) 0xFEFF + TRIANGLE.replace(' ', (char) 0xA0),
                TRIANGLE.replaceAll("(\\d) (?=\\d)", "$1, "),
                TRIANGLE.replace("0.9;", "0.9"),
                TRIANGLE.replace(";\n", "; ").replace("triangle\n", "triangle\n\n"),
                TRIANGLE.replace("3 1 210", "3 1 ... it's 5 ];\n  2.1d2"),
                TRIANGLE.replace("0.9;", "0.9 7 NaN -Inf; % it's [not] mpc.bus = 3 ...\n# Octave"),
                TRIANGLE.replace("mpc.gen = [", "mpc.gen = ...\n[\n%{\n9 9 9\n  %{\n%}\n8 8\n%}\n% 3 0 0;"),
                TRIANGLE + "mpc.bus_name = {'a % b'; 'it''s ]'; \"x';\"};\nmpc.areas = [1 2]';\nend",
                TRIANGLE + "define_constants;\n[PQ, PV, ...\n REF] = idx_bus;\nbase = mpc.bus(1, 10) * 1e3;",
                TRIANGLE + "return;\nmpc.bus(:, 3) = 0;",
                TRIANGLE.replace("mpc", "grid"),
                TRIANGLE.replace("function mpc = triangle", "mpc = struct();"),
                TRIANGLE.replace("function mpc", "function [baseMVA, bus, gen, branch, areas, gencost]")
                        .replace("mpc.", ""),
                TRIANGLE.replace("2 0 0 2 30 0;", "2 0 0 2 30 0;\n2 0 0 2 -1 0;\n2 0 0 2 -1 0;"),
                TRIANGLE.replace(FIRST_COST, "2 0 0 2 10 0 77 88;"),
                TRIANGLE.replace(FIRST_COST, "2 0 0 5 0 0 0 +10 .0;"),
                TRIANGLE.replace(FIRST_COST, "1 0 0 3 0 0 100 1000 300 3000 0 0;"),
                TRIANGLE.replace("1 2 0 0.1 0 0 0 0 0 0 1", "1 2 0 0.05 0 0 0 0 2 0 1"),
                TRIANGLE.replace("1 2 0 0.1 0 0 0 0 0 0 1", "1 2 0 0.1 0 Inf 0 0 1 0 1"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void readsEverySpellingAsTheCleanCase(String text) {
        assertThat(text).isNotEqualTo(TRIANGLE);
        assertThat(MatpowerCase.parse(text)).isEqualTo(MatpowerCase.parse(TRIANGLE));
    }

    @Test
    void takesARatingOfZeroAsNoLimitAndATapOfZeroAsOne() {
        assertThat(MatpowerCase.parse(TRIANGLE).branches().get(0))
                .isEqualTo(new Branch(1, 1, 2, 1000, 0, Double.POSITIVE_INFINITY));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc.bus(:, 3) = mpc.bus(:, 3) / unit;",
                "mpc.branch(3, :) = [];",
                "mpc.gen = mpc.gen * 2;",
                "mpc.gen = [mpc.gen; 3 0 0 0 0 1 100 1 300 0];",
                "mpc.baseMVA = round(50 / 3);",
                "mpc.baseMVA *= 2;",
                "mpc.gencost = [2 0 0 2 10 0; 2 0 0 2 30 0]';",
                "mpc.gencost = [2 0 0 2 10 - 1; 2 0 0 2 30 0 0];",
                "mpc = scale_load(2, mpc);",
                "mpc.('bus') = [];",
                "[mpc.bus, x] = deal(1, 2);",
                "if x == 1, mpc.baseMVA = 10; end",
                "for k = 1:3",
                "eval('mpc.baseMVA = 10');",
                "load changes.mat"
            })
    void refusesByLineAStatementThatCouldChangeATable(String statement) {
        assertRefused(TRIANGLE + "\n% a comment\n" + statement, "line 24");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 2 0 0 0 0|2 2 0 0 0|line 6: mpc.bus row 2 has 12 values",
                "2 2 0 0 0 0|1 2 0 0 0 0|line 6: mpc.bus row 2, BUS_I is 1",
                "3 1 210|3 1 NaN|line 7: mpc.bus row 3, PD is NaN",
                "3 1 210|3 1 21O|line 7: a value of mpc.bus is \"21O\"",
                "2 0 0 0 0 1 100|7 0 0 0 0 1 100|line 11: mpc.gen row 2, GEN_BUS is 7",
                "1 0 0 0 0 1 100 1 300 0|1 0 0 0 0 1 100 1 300 301|line 10: mpc.gen row 1, PMIN is 301",
                "2 3 0 0.1|2 3 0 Inf|line 15: mpc.branch row 2, BR_X is Infinity",
                "2 0 0 2 10 0;|2 0 0 3 10 0;|line 19: mpc.gencost row 1 has 6 values",
                "2 0 0 2 10 0;|2 0 0 3 -1 10 0;|not convex",
                "2 0 0 2 10 0;|2 0 0 4 1 1 10 0;|at most quadratic",
                "2 0 0 2 10 0;|1 0 0 3 0 0 100 2000 300 3000;|is not convex: the cost of generator 1 at 100.0 MW",
                "2 0 0 2 10 0;|1 0 0 2 50 0 40 10;|rising order",
                "2 0 0 2 10 0;|%|one cost for each generator",
                "mpc.branch|mpc.other|has no mpc.branch",
                "mpc.gencost = [|mpc.gencost = [[|line 18",
            })
    void namesTheLineAndValueAtFault(String clean, String broken, String message) {
        assertRefused(TRIANGLE.replace(clean, broken), message);
    }

    @Test
    void toleratesAStraightCostThatRoundingHasBent() {
        String bent = TRIANGLE.replace(FIRST_COST, "1 0 0 4 0 0 33.33 333.34 66.67 666.66 100 1000;");
        assertThat(MatpowerCase.parse(bent).generators().get(0).cost().at(50)).isCloseTo(500, within(0.05));
    }

    @Test
    void dropsWhatIsOutOfServiceAndKeepsTheRowNumbers() {
        MatpowerCase read = MatpowerCase.parse(TRIANGLE.replace("1 0 0 0 0 1 100 1 300", "1 0 0 0 0 1 100 0 300")
                .replace(FIRST_COST, "2 0 0 3 -1 10 0;")
                .replace("1 2 0 0.1 0 0 0 0 0 0 1", "1 2 0 0 0 0 0 0 0 0 0"));
        assertThat(read.generators()).extracting(Generator::index).containsExactly(2);
        assertThat(read.branches()).extracting(Branch::index).containsExactly(2, 3);
    }

    @Test
    void dropsAnIsolatedBusWithAllThatIsOnItAndSaysWhatDemandWentWithIt() {
        MatpowerCase read = MatpowerCase.parse(TRIANGLE.replace("2 2 0 0 0 0", "2 4 12 0 0 0"));
        assertThat(read.buses()).extracting(Bus::number).containsExactly(1, 3);
        assertThat(read.generators()).extracting(Generator::index).containsExactly(1);
        assertThat(read.branches()).extracting(Branch::index).containsExactly(3);
        assertThat(read.warnings()).singleElement().asString().contains("12.0 MW");
    }

    @Test
    void readsTheRtsCaseWithItsDcLine() {
        MatpowerCase read = MatpowerCase.parse(Grids.text("rts-gmlc/RTS_GMLC.m"));
        assertThat(read.buses()).hasSize(73);
        assertThat(read.generatorRows()).isEqualTo(158);
        assertThat(read.branches()).hasSize(120);
        assertThat(read.options().links()).containsExactly(new DcLink(1, 113, 316, -100, 100, 0, 0));
        assertThat(read.warnings()).isEmpty();
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> MatpowerCase.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
