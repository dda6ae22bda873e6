package dev.headroom.model.grid.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.grid.Grids;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Set {@code -Dheadroom.fuzz.cases} for a longer run. */
class MatpowerFuzzTest {
    private static final List<String> PIECES = List.of(
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "'",
            "\"",
            "%",
            "\n%{\n",
            "\n%}\n",
            "...",
            ";",
            ",",
            "\n",
            "\r",
            "\f",
            " ",
            "=",
            ".",
            "-",
            "e",
            "0",
            "1",
            "4",
            "-1",
            "Inf",
            "-Inf",
            "NaN",
            "1e308",
            "1e-308",
            "1e11",
            "2147483648",
            "0.5",
            "mpc",
            "mpc.bus",
            "mpc.dcline = [1]",
            "function",
            "end",
            "return",
            "[]",
            "\0",
            "\ud800",
            "é",
            "٣");

    @Test
    void aDamagedCaseIsEitherUsableOrRefusedCleanly() {
        String seed = Grids.TRIANGLE.replace("2 0 0 2 30 0", "1 0 0 3 0 0 100 3000 300 9900") + "mpc.name = {'a'};"
                + " k = 2; if k > 1, mpc.bus(:, [PD 4]) = mpc.bus(1:end, 3:4) / sqrt(k^2); else, k = 0; end";
        Random random = new Random(7);
        int cases = Integer.getInteger("headroom.fuzz.cases", 5000);
        int read = 0;
        for (int i = 0; i < cases; i++) {
            String text = damage(seed, random);
            try {
                Network network = Network.read(text);
                assertThat(Arrays.stream(
                                network.flows(new double[network.buses().size()])))
                        .allMatch(Double::isFinite);
                if (read++ % 5 == 0) {
                    new DispatchSolver().solve(DispatchProblem.of(network), Deadline.after(Duration.ofSeconds(5)));
                }
            } catch (InvalidInputException e) {
                assertThat(e.getMessage())
                        .startsWith("case ")
                        .hasSizeLessThan(500)
                        .doesNotContain("\n");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("not a clean rejection:\n" + text, e);
            }
        }
        assertThat(read).isBetween(cases / 20, cases - cases / 20);
    }

    static Stream<String> oversized() {
        return Stream.of(
                "[".repeat(1_000_000),
                "mpc.bus = [" + "9".repeat(1_000_000) + "];",
                "mpc.bus = [" + "1;".repeat(500_001) + "];",
                "%{\n".repeat(300_000),
                "a" + " ".repeat(1_000_000) + "b",
                " ".repeat((32 << 20) + 1));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("oversized")
    void refusesTextThatIsTooDeepOrTooLong(String text) {
        assertThatThrownBy(() -> Network.read(text)).isInstanceOf(InvalidInputException.class);
    }

    private static String damage(String seed, Random random) {
        StringBuilder text = new StringBuilder(seed);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(40));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(8)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.setLength(at);
                case 3 -> text.insert(at, piece);
                default -> text.replace(at, at + 1, piece);
            }
        }
        return text.toString();
    }
}
