package dev.headroom.services.importing;

import static dev.headroom.services.importing.Imports.show;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportNetworksTest {
    private static final String CASE = """
            % Süd
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1; 2 1 500 0 0 0 1; 3 1 50 0 0 0 2];
            mpc.gen = [1 0 0 0 0 1 100 1 900 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 2 3 0 0.1 0 0 0 0 0 0 1];
            mpc.gencost = [2 0 0 2 20 0];
            """;
    private static final String NETWORK = """
            {"grid": "süd",
             "case": "cases/three.m",
             "wind": [{"id": "höhe", "bus": 2, "curtailable": true}, {"id": "tal", "bus": 1}],
             "loads": [{"id": "town", "bus": 2}, {"id": "east", "area": 2}]}
            """;

    private Imports imports;
    private Path matpower;

    @BeforeEach
    void writeTheCase(@TempDir Path folder) throws IOException {
        imports = new Imports(folder);
        Files.createDirectory(folder.resolve("cases"));
        matpower = imports.write("cases/three.m", CASE.getBytes(UTF_8));
    }

    @Test
    void aNetworkFileBecomesItsEventWithTheCaseInside() {
        ObjectNode expected = (ObjectNode) JsonText.parse(NETWORK);
        expected.put("matpower", CASE).remove("case");

        CommandRun run = print(NETWORK);

        assertThat(run.status()).isZero();
        assertThat(JsonText.parse(run.out())).isEqualTo(expected);
        assertThat(print(run.out()).out()).isEqualTo(run.out());
    }

    @Test
    void theFlagSuppliesOrOverridesTheId() {
        String unnamed = NETWORK.replace("\"grid\": \"süd\",", "");
        assertThat(show(print(NETWORK, "--grid=other"), "grid")).containsExactly("other");
        assertThat(show(print(unnamed, "--grid=other"), "grid")).containsExactly("other");
        assertThat(print(unnamed).err()).contains("grid is missing", "--grid ID");
    }

    @Test
    void aBareCaseWithFlagsGivesTheSameEvent() {
        CommandRun run = Imports.print(
                "networks",
                matpower,
                "--grid=süd",
                "--wind=höhe=2,tal=1",
                "--load=town=2",
                "--load=east=area:2",
                "--curtailable",
                "höhe");
        assertThat(run.out()).isNotEmpty().isEqualTo(print(NETWORK).out());
    }

    @Test
    void curtailableAloneMeansEveryFarmEvenBeforeTheFile() {
        CommandRun run =
                CommandRun.of("import", "networks", "--print", "--grid=g", "--wind=a=1,b=2", "--curtailable", matpower);
        assertThat(JsonText.parse(run.out()).findValuesAsText("curtailable")).containsExactly("true", "true");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
    void filesAsWindowsSavesThemReadLikeCleanOnes(String encoding, boolean marked) {
        String clean = print(NETWORK).out();
        Function<String, byte[]> saved =
                text -> ((marked ? "\ufeff" : "") + text.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
        imports.write("cases/three.m", saved.apply(CASE));
        Path file = imports.write("saved.json", saved.apply(NETWORK.replace("cases/", "cases\\\\")));

        assertThat(Imports.print("networks", file).out()).isNotEmpty().isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "loads"       | "laods"               | laods is not a known field; did you mean "loads"?
            "curtailable" | "curtailible"         | wind[0].curtailible is not a known field
            "case"        | "cas"                 | did you mean it by "cas"?
            "grid"        | "gird"                | did you mean it by "gird"?
            three.m       | four.m                | four.m does not exist
            "bus": 1      | "bus": 9              | wind[1].bus is 9
            "area": 2     | "area": 7             | loads[1].area is 7
            "wind"        | "matpower":"x","wind" | give either the path
            """)
    void aFaultIsNamedAndNothingIsSent(String right, String wrong, String message) {
        CommandRun run = print(NETWORK.replace(right, wrong));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("network.json: ", message);
    }

    @Test
    void aLargeCaseIsCheckedInFullAndOnePastTheTopicsLimitIsRefused() {
        String comment = "% " + "x".repeat(1021) + "\n";
        imports.write("cases/three.m", (comment.repeat(1024) + CASE).getBytes(UTF_8));
        assertThat(print(NETWORK).status()).isZero();
        assertThat(print(NETWORK.replace("\"bus\": 1", "\"bus\": 9")).err()).contains("wind[1].bus is 9");

        imports.write("cases/three.m", (comment.repeat(20 * 1024) + CASE).getBytes(UTF_8));
        assertThat(print(NETWORK).err()).contains("its topic takes", "0 events printed");
    }

    @Test
    void flagsThatWouldHaveNoEffectAreRefused() {
        assertThat(print(NETWORK, "--wind=a=1").err()).contains("--wind is for a bare case");
        assertThat(print(NETWORK, "--set=risk=0.1").err()).contains("--set is for tables");
        assertThat(imports.print("forecasts", "start,w\n", "--load=w=1").err())
                .contains("--load is for import networks");
        assertThat(Imports.print("networks", matpower, "--grid=g", "--wind=north=1", "--curtailable=nort")
                        .err())
                .contains("--curtailable is \"nort\"", "did you mean \"north\"?");
        assertThat(Imports.print("networks", matpower, "--grid=g", "--load=town")
                        .err())
                .contains("--load is \"town\"", "east=area:2");
    }

    @ParameterizedTest
    @CsvSource({"rts-year, 8784, 7, 21", "errors/bpa-wind, 12404, 1, 0", "errors/nyiso-load, 17519, 11, 0"})
    void thePublicSetsImportAsHourlyForecastsThatFitTheirNetworks(String set, int hours, int points, int available) {
        Path data = Needs.data(set);
        GridSetup setup = NetworkUpdate.from(
                        Fields.parse(Imports.print("networks", data.resolve("network.json"))
                                .out()),
                        (digest, text) -> Network.read(text))
                .setup();

        List<Forecast> forecasts = Imports.print("forecasts", data.resolve("forecasts.csv"), "--grid=g")
                .out()
                .lines()
                .map(line -> Forecast.from(Fields.parse(line), Instant.now()))
                .toList();

        assertThat(forecasts).hasSize(hours).allSatisfy(forecast -> {
            setup.check(forecast);
            assertThat(forecast.length()).hasHours(1);
            assertThat(forecast.values()).hasSize(points);
            assertThat(forecast.available()).hasSize(available);
        });
    }

    private CommandRun print(String network, String... flags) {
        return Imports.print("networks", imports.write("network.json", network.getBytes(UTF_8)), flags);
    }
}
