package dev.headroom.model.grid;

import dev.headroom.model.grid.network.Network;
import java.util.Random;

/** Writes a MATPOWER case row by row. Buses are numbered from 1. */
public final class CaseText {
    private final StringBuilder buses = new StringBuilder();
    private final StringBuilder units = new StringBuilder();
    private final StringBuilder costs = new StringBuilder();
    private final StringBuilder branches = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    public CaseText(double... demandsMw) {
        for (int i = 0; i < demandsMw.length; i++) {
            buses.append("%s 1 %s 0 0 0 1;\n".formatted(i + 1, demandsMw[i]));
        }
    }

    public CaseText unit(int bus, double maxMw, double price) {
        return unit(bus, maxMw, price, 0);
    }

    public CaseText unit(int bus, double maxMw, double price, double quadratic) {
        units.append("%s 0 0 0 0 1 100 1 %s 0;\n".formatted(bus, maxMw));
        costs.append("2 0 0 3 %s %s 0;\n".formatted(quadratic, price));
        return this;
    }

    public CaseText line(int from, int to, double reactance, double ratingMw) {
        return line(from, to, reactance, ratingMw, 0, -360, 360);
    }

    public CaseText line(int from, int to, double reactance, double ratingMw, double shift, double least, double most) {
        branches.append(
                "%s %s 0 %s 0 %s 0 0 0 %s 1 %s %s;\n".formatted(from, to, reactance, ratingMw, shift, least, most));
        return this;
    }

    public CaseText link(int from, int to, double minMw, double maxMw, double lossMw, double lossPerMw) {
        links.append("%s %s 1 0 0 0 0 1 1 %s %s 0 0 0 0 %s %s;\n".formatted(from, to, minMw, maxMw, lossMw, lossPerMw));
        return this;
    }

    public DispatchProblem problem() {
        return DispatchProblem.of(Network.read(
                "mpc.baseMVA = 100; mpc.bus = [%s]; mpc.gen = [%s]; mpc.gencost = [%s]; mpc.branch = [%s]; mpc.dcline = [%s];"
                        .formatted(buses, units, costs, branches, links)));
    }

    /** A small grid with islands, shifters, ties, lopsided angle limits and lossy links. */
    public static CaseText random(Random random, double quadratic) {
        int size = 3 + random.nextInt(10);
        CaseText text = new CaseText(random.doubles(size, 10, 50).toArray());
        for (int bus = 1; bus <= size; bus++) {
            if (bus == 1 || random.nextInt(3) > 0) {
                text.unit(bus, random.nextDouble(60, 260), random.nextDouble(5, 50), quadratic);
            }
            for (int lines = bus == 1 || random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(2); lines > 0; lines--) {
                int other = 1 + random.nextInt(bus - 1);
                double rating = random.nextInt(3) == 0 ? 0 : random.nextDouble(20, 90);
                if (random.nextInt(5) == 0) {
                    text.line(other, bus, 0, rating);
                } else {
                    double shift = random.nextInt(10) == 0 ? 0.5 : 0;
                    double least = random.nextInt(12) == 0 ? 0.1 : -random.nextDouble(1, 8);
                    text.line(other, bus, random.nextDouble(0.03, 0.2), rating, shift, least, random.nextDouble(1, 8));
                }
            }
        }
        for (int links = random.nextInt(4); links > 0; links--) {
            double max = random.nextDouble(10, 80);
            double[] minima = {-max, -max, 0, max};
            text.link(
                    1 + random.nextInt(size),
                    1 + random.nextInt(size),
                    minima[random.nextInt(minima.length)],
                    max,
                    random.nextInt(2),
                    0.03 * random.nextInt(2));
        }
        return text;
    }
}
