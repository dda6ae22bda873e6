package dev.headroom.model.estimate.visits;

import dev.headroom.model.linear.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a provider's visits shorten or lengthen with the size of the shift, and with their place in it. Each is a straight line,
 * shrunk by its own noise, and held level beyond the sizes and places that were seen.
 */
public record Hurry(Slope bySize, Slope byPlace) {
    private static final double LEAST = 0.6;
    private static final double MOST = 1.6;

    /** A slope counts only as far as its squared t statistic passes this. */
    private static final double NOISE = 3;

    record Slope(double each, double centre, double from, double to) {
        static Slope fit(double[] x, double[] y) {
            DoubleSummaryStatistics seen = Arrays.stream(x).summaryStatistics();
            double[] centred =
                    Arrays.stream(x).map(value -> value - seen.getAverage()).toArray();
            double product = Vectors.dot(centred, y);
            double squares = Vectors.dot(centred, centred);
            double evidence = product * product / squares * x.length / Vectors.dot(y, y);
            return evidence > NOISE
                    ? new Slope(
                            product / squares * (1 - NOISE / evidence), seen.getAverage(), seen.getMin(), seen.getMax())
                    : new Slope(0, 0, 0, 0);
        }

        double at(double x) {
            return each * (Math.max(from, Math.min(to, x)) - centre);
        }
    }

    /** Leaves out the first and the last shift, which may not be whole. {@code excess} is each length over its type's mean, less 1. */
    static Hurry of(List<Observation> visits, double[] excess) {
        int[] openings = IntStream.range(1, visits.size())
                .filter(i -> visits.get(i).opensAShiftAfter(visits.get(i - 1)))
                .toArray();
        int first = openings.length == 0 ? 0 : openings[0];
        double[] y = Arrays.copyOfRange(excess, first, openings.length == 0 ? 0 : openings[openings.length - 1]);
        double[] sizes = new double[y.length];
        double[] places = new double[y.length];
        for (int shift = 0; shift + 1 < openings.length; shift++) {
            int size = openings[shift + 1] - openings[shift];
            for (int place = 0; place < size; place++) {
                sizes[openings[shift] - first + place] = size;
                places[openings[shift] - first + place] = fromMiddle(place, size);
            }
        }
        return new Hurry(Slope.fit(sizes, y), Slope.fit(places, y));
    }

    /** What multiplies the length of the visit that has {@code place} before it, in a shift of {@code size}. */
    public double factor(double place, double size) {
        return Math.max(LEAST, Math.min(MOST, 1 + bySize.at(size) + byPlace.at(fromMiddle(place, size))));
    }

    /** Counted so, places are uncorrelated with sizes, and the two lines can be fitted apart. */
    private static double fromMiddle(double place, double size) {
        return place - (size - 1) / 2;
    }
}
