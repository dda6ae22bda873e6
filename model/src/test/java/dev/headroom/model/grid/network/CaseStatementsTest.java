package dev.headroom.model.grid.network;

import static dev.headroom.model.grid.Grids.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.InvalidInputException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseStatementsTest {
    @Test
    void convertsOhmsAndKilovoltAmperesAsADistributionCaseDoes() {
        MatpowerCase read = MatpowerCase.parse(TRIANGLE + """
                [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
                    VA, BASE_KV] = idx_bus;
                [F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
                volts = mpc.bus(1, BASE_KV) * 1e3;
                power = mpc.baseMVA * 1e6;
                mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (volts^2 / power);
                mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
                factor = 0.8;
                mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(factor));
                mpc.bus(:, PD) = mpc.bus(:, PD) * factor;
                """);
        assertThat(read.buses().get(2).demandMw()).isCloseTo(0.168, within(1e-12));
        assertThat(read.branches().get(0).mwPerRadian()).isCloseTo(230 * 230 / 0.1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "mpc.bus(3, 3) = -2^2 + 2^-1 + 2^3^2 - 8 / 4 / 2;#59.5",
                "mpc.bus(end, PD) = 1 - 2 - 3 * (4 + .5e1);#-28",
                "mpc.bus(2:end, 3:4) = 2.*mpc.bus(2:3, [3 4]) ./ 4;#105",
                "mpc.bus([1; 3], 3) = [5 -7];#-7",
                "mpc.bus(:, [3 4]) = mpc.bus(:, [4 3]);#0",
                "mpc.baseMVA = 50 / 4; mpc.bus(3, 3) = mpc.baseMVA;#12.5",
                "mpc.bus = [1 3 0 0 0; 2 1 0 0 0; 3 1 12/sqrt(16) 0 0];#3",
                "[a, b, c, d, e, f, g] = idx_bus; mpc.bus(3, g) = b;#2",
                "PD = 4; mpc.bus(3, PD) = 1;#210",
                "PD = 4; define_constants; mpc.bus(3, PD) = ANGMIN + MU_PMAX + COST;#39",
                "x = 1; if x == 1, mpc.bus(3, 3) = 1; else, mpc.bus(3, 3) = 2; end#1",
                "if false, mpc.bus(3, 3) = 1; elseif ~0 && 2 > 1, mpc.bus(3, 3) = 2; else, mpc.bus(3, 3) = 3; end#2",
                "if 0, for k = 1:3, if y, f(k); else, return; end, end, k = find(z); end, mpc.bus(3, 3) = 4;#4",
                "if 1, return; end, mpc.bus(3, 3) = 4;#210"
            })
    void evaluatesAsMatlabDoes(String statements, double demandMw) {
        assertThat(MatpowerCase.parse(TRIANGLE + statements).buses().get(2).demandMw())
                .isEqualTo(demandMw);
    }

    @Test
    void changesTheTablesOfAVersionOneCase() {
        String text = TRIANGLE.replace("function mpc", "function [baseMVA, bus, gen, branch, areas, gencost]");
        MatpowerCase read = MatpowerCase.parse(text.replace("mpc.", "") + "bus(:, 3) = bus(:, 3) / baseMVA;");
        assertThat(read.buses().get(2).demandMw()).isEqualTo(2.1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "k = 1; k = find(mpc.gen(:, 9)); mpc.gen(k, 9) = 0;#k has no known value",
                "k = 1; k(2) = 2; mpc.gen(k, 9) = 0;#k has no known value",
                "k = 1; k += 1;#may change the tables",
                "mpc.gen(3, 9) = 0;#no row 3, only 1 to 2",
                "mpc.gen(1, 1.5) = 0;#no column 1.5",
                "mpc.gen(9) = 0;#only arithmetic",
                "mpc.gen(1:2:3, 9) = 0;#only arithmetic",
                "mpc.gen(:, 9) = mpc.bus(:, 3);#3 by 1 values do not fit 2 by 1",
                "mpc.gen(:, 9) = 1 / mpc.gen(:, 9);#matrix algebra",
                "mpc.gen(mpc.gen(:, 9) > 0, 9) = 1;#where one number is needed",
                "mpc.gen(1, 9) = sqrt(-1);#not a real number",
                "mpc.gen(1:2e9, 9) = 1;#computes more than",
                "mpc.dcline(1, 3) = 0;#mpc.dcline has no known value",
                "if 0, mpc.baseMVA = 1;#has no end",
                "if 0, else mpc.baseMVA = 1; end#a line of its own",
                "else#no if comes before it"
            })
    void refusesByLineWhatItCannotEvaluate(String statements, String why) {
        assertThatThrownBy(() -> MatpowerCase.parse(TRIANGLE + statements))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("case line 22", why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "mpc.bus(1,"})
    void refusesAnExpressionThatNestsTooDeep(String opening) {
        String value = opening.repeat(500) + "1" + (opening.equals("-") ? "" : ")".repeat(500));
        assertThatThrownBy(() -> MatpowerCase.parse(TRIANGLE + "mpc.baseMVA = " + value))
                .hasMessageContaining("deep");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A",
                "l",
                "u",
                "N",
                "Cw",
                "H",
                "fparm",
                "if.map",
                "reserves.req",
                "dclinecost",
                "softlims.RATE_A.cost",
                "userfcn.formulation(1).fcn",
                "storage"
            })
    void warnsOnceOfAFieldThatIsLeftOut(String field) {
        String text = TRIANGLE + "mpc." + field + " = [1 2];\nmpc." + field + " = sparse(1, 2, 3);";
        assertThat(MatpowerCase.parse(text).warnings())
                .singleElement()
                .asString()
                .startsWith("mpc." + field.replaceAll("\\..*", "") + " ");
    }

    @Test
    void saysNothingOfWhatCannotChangeADispatch() {
        String text = TRIANGLE + "mpc.areas = [1 1]; mpc.gentype = {'ST'; 'WT'}; mpc.note = 'x 1'; mpc.A = [];"
                + " mpc.owners = {'a', 'b'}; if 0, mpc.H = 1; end";
        assertThat(MatpowerCase.parse(text).warnings()).isEmpty();
    }

    @Test
    void manyUnknownTablesDoNotCrowdOutAKnownOne() {
        String tables =
                IntStream.range(0, 99).mapToObj(i -> "mpc.t" + i + " = 1;").collect(Collectors.joining());
        assertThat(MatpowerCase.parse(TRIANGLE + tables + "mpc.A = 1;").warnings())
                .hasSize(22)
                .anyMatch(warning -> warning.startsWith("further unknown tables"))
                .anyMatch(warning -> warning.startsWith("mpc.A "));
    }
}
