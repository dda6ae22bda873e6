package dev.headroom.benchmarks.grid;

import dev.headroom.model.grid.DispatchProblem;
import dev.headroom.model.grid.ForecastErrors;
import dev.headroom.model.grid.Wind;
import dev.headroom.model.grid.network.Bus;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.model.grid.network.Network;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.grid.DispatchJson;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The benchmark's three networks, with the time that a cold solve of each must stay under. */
enum GridCase {
    BUSES_118("pglib_opf_case118_ieee.m", 30),
    BUSES_1354("pglib_opf_case1354_pegase.m", 1000),
    BUSES_2383("pglib_opf_case2383wp_k.m", 3000);

    static final Path ROOT = Path.of(System.getProperty("headroom.root", "."));
    static final Path DATA = Path.of(System.getProperty("headroom.data", ROOT + "/../shared/data"));

    private static final int MOST_BYTES = 32 << 20;
    private static final int FARMS = 20;

    final int targetMillis;
    private final String file;

    GridCase(String file, int targetMillis) {
        this.file = file;
        this.targetMillis = targetMillis;
    }

    String buses() {
        return name().substring("BUSES_".length());
    }

    MatpowerCase matpower() {
        return MatpowerCase.parse(Text.read(DATA.resolve("pglib").resolve(file), MOST_BYTES));
    }

    DispatchProblem problem() {
        Network network = new Network(matpower());
        if (this == BUSES_2383) {
            return withWindFarms(network);
        }
        String json =
                Text.read(ROOT.resolve("model/src/test/resources/cases/dispatch/" + buses() + ".json"), MOST_BYTES);
        return DispatchJson.problem(Fields.parse(json), network);
    }

    /** Farms of 40 to 59 MW at the 20 largest loads, with errors of 10% that are correlated 0.3. */
    private static DispatchProblem withWindFarms(Network network) {
        List<Wind> wind = new ArrayList<>();
        network.buses().stream()
                .sorted(Comparator.comparingDouble(Bus::demandMw).reversed())
                .limit(FARMS)
                .forEach(bus -> wind.add(new Wind("w" + wind.size(), bus.number(), 40 + wind.size())));
        double[][] covariance = new double[FARMS][FARMS];
        for (int i = 0; i < FARMS; i++) {
            for (int j = 0; j < FARMS; j++) {
                covariance[i][j] = (i == j ? 1 : 0.3)
                        * 0.01
                        * wind.get(i).forecastMw()
                        * wind.get(j).forecastMw();
            }
        }
        List<String> points = wind.stream().map(Wind::id).toList();
        RiskModel model = new RiskModel.Moments(Ambiguity.NONE);
        return DispatchProblem.of(
                network, wind, List.of(), ForecastErrors.moments(points, new double[FARMS], covariance, model));
    }
}
