package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.grid.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFeaturesTest {
    @ParameterizedTest
    @CsvSource({
        "angle-a, 2754.67, ''",
        "side-table-a, 1500, mpc.A mpc.l mpc.u",
        "side-table-b, 1500, mpc.if mpc.reserves",
        "dcline-a, 2100, ''",
        "zero-x-a, 2500, BR_X",
        "scaled-table-a, 1500, ''",
        "scaled-table-b, 1500, ''",
        "no-cost-a, 150, mpc.gencost",
        "no-cost-b, 90, mpc.gencost"
    })
    void solvesASampleAndWarnsOfWhatItLeavesOutOrAssumes(String name, double objective, String warned)
            throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/matpower/" + name + ".m")) {
            Network network = Network.read(new String(file.readAllBytes(), StandardCharsets.UTF_8));
            assertThat(Grids.checked(DispatchProblem.of(network)).objective()).isCloseTo(objective, within(0.005));
            List<String> names = warned.isEmpty() ? List.of() : List.of(warned.split(" ", -1));
            assertThat(network.source().warnings())
                    .zipSatisfy(names, (warning, field) -> assertThat(warning).contains(field));
        }
    }

    @Test
    void aStarWithElevenHundredFullLinesIsSolved() {
        double[] demands = new double[1101];
        demands[0] = 6600;
        CaseText star = new CaseText(demands).unit(1, 22_000, 50);
        for (int bus = 2; bus <= demands.length; bus++) {
            star.unit(bus, 20, 10).line(bus, 1, 0.1, 5);
        }
        Dispatch dispatch = Grids.checked(star.problem());
        assertThat(dispatch.objective()).isCloseTo(110_000, within(0.05));
        assertThat(dispatch.lines()).hasSize(1100);
    }

    @Test
    void randomCasesCostWhatOjAlgoFindsWithExactTies() {
        DispatchSolver warm = new DispatchSolver();
        int problems = Integer.getInteger("headroom.random.problems", 200);
        int planned = 0;
        for (int seed = 0; seed < problems; seed++) {
            DispatchProblem problem = CaseText.random(new Random(seed), 0).problem();
            OptionalDouble exact = ExactDispatch.cost(problem.network());
            planned += exact.isPresent() ? 1 : 0;
            for (Dispatch dispatch : List.of(Grids.solve(problem), warm.solve(problem, Deadline.none()))) {
                assertThat(dispatch.status())
                        .as("seed %d", seed)
                        .isEqualTo(exact.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
                if (exact.isPresent()) {
                    assertThat(dispatch.objective())
                            .as("seed %d", seed)
                            .isCloseTo(exact.getAsDouble(), within(1e-5 * exact.getAsDouble()));
                    assertThat(DispatchCheck.fault(problem, dispatch))
                            .as("seed %d", seed)
                            .isEmpty();
                } else {
                    assertThat(dispatch.infeasibility()).as("seed %d", seed).isNotNull();
                }
            }
        }
        assertThat(planned).isBetween(problems / 4, problems - problems / 10);
    }
}
