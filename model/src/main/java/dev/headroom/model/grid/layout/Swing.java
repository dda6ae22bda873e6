package dev.headroom.model.grid.layout;

import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * How far errors can raise a quantity that moves by {@code own'error + t * surplus}, as a convex function of the one
 * scalar {@code t} that the shares decide.
 */
public sealed interface Swing {

    double at(double t);

    /** Requires {@code room >= at(t)}. */
    void keepWithin(ProgramBuilder program, Affine room, Affine t);

    private static Affine line(double constant, double slope, Affine t) {
        return Affine.constant(constant).plus(slope, t);
    }

    /** {@code mean + t * meanPerT + norm(across, along + t * alongPerT)}, where the norm already holds the margin k. */
    record Cone(double mean, double meanPerT, double across, double along, double alongPerT) implements Swing {
        @Override
        public double at(double t) {
            return mean + t * meanPerT + Math.hypot(across, along + t * alongPerT);
        }

        @Override
        public void keepWithin(ProgramBuilder program, Affine room, Affine t) {
            program.secondOrder(
                    line(-mean, -meanPerT, t).plus(1, room), Affine.constant(across), line(along, alongPerT, t));
        }
    }

    /** The highest of some straight lines, one for each sample that is the worst for some {@code t}. */
    record GainEnvelope(List<Sample> samples) implements Swing {

        record Sample(double own, double surplus) {}

        /** {@code bySurplus} lists the samples' positions in rising order of surplus. */
        static GainEnvelope of(double[] own, double[] surplus, List<Integer> bySurplus) {
            List<Sample> hull = new ArrayList<>();
            for (int position : bySurplus) {
                Sample next = new Sample(own[position], surplus[position]);
                while (hull.size() > 1 && !above(hull.get(hull.size() - 2), hull.get(hull.size() - 1), next)) {
                    hull.remove(hull.size() - 1);
                }
                hull.add(next);
            }
            return new GainEnvelope(hull);
        }

        private static boolean above(Sample left, Sample middle, Sample right) {
            return (middle.own - left.own) * (right.surplus - left.surplus)
                    > (right.own - left.own) * (middle.surplus - left.surplus);
        }

        @Override
        public double at(double t) {
            double highest = Double.NEGATIVE_INFINITY;
            for (Sample sample : samples) {
                highest = Math.max(highest, sample.own + t * sample.surplus);
            }
            return highest;
        }

        @Override
        public void keepWithin(ProgramBuilder program, Affine room, Affine t) {
            for (Sample sample : samples) {
                program.nonnegative(line(-sample.own, -sample.surplus, t).plus(1, room));
            }
        }
    }
}
