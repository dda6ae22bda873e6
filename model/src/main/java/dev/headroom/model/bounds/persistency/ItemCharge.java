package dev.headroom.model.bounds.persistency;

import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The charge of an item on its own, under the models that need no matrix. */
final class ItemCharge implements GroupCharge {
    private final Affine charge = Affine.constant(0);
    private final Affine[] gains;

    private ItemCharge(int patterns) {
        gains = new Affine[patterns];
    }

    /**
     * The weighted mean of {@code max over v of (sample * v - gain[v])}, after Chen, Ma, Natarajan, Simchi-Levi and Yan.
     * Adding a constant to every gain changes nothing, so the first is 0.
     */
    static ItemCharge ofSamples(ProgramBuilder builder, UncertainItem item, double unit, List<double[]> patterns) {
        ItemCharge own = new ItemCharge(patterns.size());
        Arrays.setAll(own.gains, p -> p == 0 ? Affine.constant(0) : Affine.of(builder.variable()));
        double total = item.weights().stream().mapToDouble(weight -> weight).sum();
        Map<Double, Double> chances = new TreeMap<>();
        for (int k = 0; k < item.samples().size(); k++) {
            if (item.weights().get(k) > 0) {
                chances.merge(item.samples().get(k) / unit, item.weights().get(k) / total, Double::sum);
            }
        }
        Affine row = Affine.constant(0);
        chances.forEach((sample, chance) -> {
            int most = builder.variable();
            own.charge.plus(chance, most);
            for (int p = 0; p < patterns.size(); p++) {
                row.clear();
                builder.nonnegative(row.plus(1, most).plus(1, own.gains[p]).plus(-sample * patterns.get(p)[0]));
            }
        });
        return own;
    }

    /** {@code -mean * x^2} is the least of {@code g x + g^2 / (4 mean)}. The square goes straight into the objective. */
    static ItemCharge ofLogConcave(ProgramBuilder builder, double mean, List<double[]> patterns) {
        ItemCharge own = new ItemCharge(patterns.size());
        int slope = builder.variable();
        builder.minimiseSquare(0.25, slope);
        Arrays.setAll(own.gains, p -> Affine.of(Math.sqrt(mean) * Math.abs(patterns.get(p)[0]), slope));
        return own;
    }

    @Override
    public Affine charge() {
        return charge;
    }

    @Override
    public Affine gain(int pattern) {
        return gains[pattern];
    }
}
