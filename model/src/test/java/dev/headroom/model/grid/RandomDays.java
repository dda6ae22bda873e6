package dev.headroom.model.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.grid.network.Network;
import dev.headroom.model.linear.Vectors;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Small simulated days that use every part of the model, and often cannot be met. */
final class RandomDays {
    private final Random random;
    private final int buses;
    private final int generators;

    private double tieReactance = Double.NaN;

    private RandomDays(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        buses = 3 + random.nextInt(5);
        generators = 2 + random.nextInt(4);
    }

    /** The same seed gives the same day; {@code windScale} multiplies its wind forecasts. */
    static DayProblem day(long seed, double windScale) {
        RandomDays days = new RandomDays(seed);
        return days.on(days.network(), windScale);
    }

    /** The day of this seed on a network that is already there, as a solver that goes on would see it. */
    static DayProblem day(long seed, double windScale, Network network) {
        RandomDays days = new RandomDays(seed);
        assertThat(days.network().source()).isEqualTo(network.source());
        return days.on(network, windScale);
    }

    /** The day of this seed with this reactance in every third branch. */
    static DayProblem tied(long seed, double reactance) {
        RandomDays days = new RandomDays(seed);
        days.tieReactance = reactance;
        return days.on(days.network(), 1);
    }

    private Network network() {
        StringBuilder text = new StringBuilder("mpc.baseMVA = 100;\nmpc.bus = [");
        for (int bus = 1; bus <= buses; bus++) {
            text.append(
                    row(bus, 1, bus > 2 && chance(0.3) ? 0 : between(10, 90), 0, chance(0.2) ? 2 : 0, 0, bus % 2 + 1));
        }
        text.append("];\nmpc.gen = [");
        StringBuilder costs = new StringBuilder("];\nmpc.gencost = [");
        for (int g = 0; g < generators; g++) {
            double most = between(40, 250);
            text.append(row(
                    bus(),
                    0,
                    0,
                    0,
                    0,
                    1,
                    100,
                    1,
                    most,
                    chance(0.4) ? between(-10, 40) : 0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    chance(0.4) ? between(0.1, 1) : 0));
            double slope = between(5, 60);
            costs.append(
                    chance(0.3)
                            ? row(1, 0, 0, 3, 0, 10, 50, 10 + 50 * slope, 300, 10 + 300 * slope + 250 * between(0, 20))
                            : row(2, 0, 0, 3, chance(0.4) ? between(0.001, 0.1) : 0, slope, 7));
        }
        text.append(costs).append("];\nmpc.branch = [");
        for (int k = 2; k <= buses + 3; k++) {
            int from = k <= buses ? k : bus();
            int to = k <= buses ? 1 + random.nextInt(k - 1) : from % buses + 1;
            double rating = chance(0.2) ? 0 : between(25, 120);
            double angle = chance(0.2) ? between(2, 6) : 360;
            boolean ties = !Double.isNaN(tieReactance);
            text.append(row(
                    from,
                    to,
                    0,
                    ties && k % 3 == 0 ? tieReactance : between(0.03, 0.2),
                    0,
                    rating,
                    chance(0.5) ? 1.2 * rating : 0,
                    0,
                    0,
                    chance(0.1) && !ties ? between(-0.3, 0.3) : 0,
                    k == 2 || chance(0.75) ? 1 : 0,
                    -angle,
                    1.3 * angle));
        }
        text.append("];\n");
        if (chance(0.4)) {
            text.append("mpc.dcline = [")
                    .append(row(
                            1,
                            buses,
                            1,
                            0,
                            0,
                            0,
                            0,
                            1,
                            1,
                            chance(0.5) ? -30 : 0,
                            40,
                            0,
                            0,
                            0,
                            0,
                            between(0, 1),
                            between(0, 0.03)))
                    .append("];");
        }
        return Network.read(text.toString());
    }

    private DayProblem on(Network network, double windScale) {
        List<Farm> wind = List.of(new Farm("a", bus(), 120, chance(0.6)), new Farm("b", bus(), 80, chance(0.6)));
        Demand town = Demand.atBus("town", 1);
        Demand area = Demand.ofArea("area", 1);
        List<Demand> loads =
                List.of(chance(0.5) ? town.flexible(between(0, 12)) : town, chance(0.3) ? area.flexible(3) : area);
        double minutes = chance(0.5) ? 60 : 15;
        List<DayInterval> intervals = new ArrayList<>();
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
            intervals.add(interval(loads, windScale).withMinutes(chance(0.9) ? minutes : 30));
        }
        DayRules rules = DayRules.DEFAULT
                .withUnits(List.of(
                        new DayRules.Unit(1, chance(0.7) ? between(0, 1) : null, chance(0.5) ? between(0, 20) : null)))
                .withReserveMinutes(chance(0.5) ? 60 : 20)
                .withContingencies(
                        new DayRules.Contingencies(chance(0.3), chance(0.3) ? List.of(1) : List.of(), chance(0.3)))
                .withPenalties(
                        chance(0.7)
                                ? DayRules.Penalties.DEFAULT
                                : new DayRules.Penalties(between(50, 900), between(5, 200), between(5, 300)));
        return DayProblem.of(network, wind, loads, intervals)
                .withRules(rules)
                .withReserveCost(between(0, 15))
                .withOutputsBefore(chance(0.4) ? Map.of(1, between(0, 100)) : Map.of());
    }

    private DayInterval interval(List<Demand> loads, double windScale) {
        Map<String, Double> values =
                new HashMap<>(Map.of("a", windScale * between(0, 120), "b", windScale * between(0, 80)));
        for (Demand load : loads) {
            double mw = between(20, 120);
            values.put(load.id(), mw);
            if (load.reserveCost() != null) {
                values.put(Load.minPoint(load.id()), mw - between(0, 30));
                values.put(Load.maxPoint(load.id()), mw + between(0, 30));
            }
        }
        double[][] root = new double[4][4];
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                root[i][j] = (i < 2 ? 10 : 2) * between(0, 1) * (i / 2 == j / 2 ? 1 : 0);
            }
        }
        double[][] covariance = new double[4][4];
        for (int i = 0; i < 16; i++) {
            covariance[i / 4][i % 4] = Vectors.dot(root[i / 4], root[i % 4]);
        }
        DayInterval interval = DayInterval.of(values)
                .withLoadScale(between(0.3, 1.3))
                .withAfterGap(chance(0.1))
                .withOffline(chance(0.2) ? Set.of(1 + random.nextInt(generators)) : Set.of())
                .withAvailable(chance(0.3) ? Map.of(2, chance(0.3) ? 0 : between(0, 100)) : Map.of());
        return chance(0.15)
                ? interval
                : interval.withErrors(ForecastErrors.moments(
                                List.of("a", "b", "town", "area"),
                                new double[] {between(-4, 4), between(-4, 4), between(-1, 1), 0},
                                covariance,
                                new RiskModel.Gaussian()))
                        .withMargins(between(0, 4), between(0, 4))
                        .withFloors(chance(0.3) ? Map.of("a", -3.0) : Map.of());
    }

    private int bus() {
        return 1 + random.nextInt(buses);
    }

    private boolean chance(double of) {
        return random.nextDouble() < of;
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private static String row(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" ", "", ";\n"));
    }
}
