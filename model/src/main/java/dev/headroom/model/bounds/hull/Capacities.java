package dev.headroom.model.bounds.hull;

import dev.headroom.model.bounds.Structure;
import java.util.ArrayList;
import java.util.List;

/** A packing's limits, by item. */
final class Capacities {
    /** Weights such as 0.1 and 0.2 must fit a limit of 0.3. */
    private static final double ROUNDING = 1e-12;

    private final Structure.Packing packing;
    private final List<List<Hull.Entry>> entries = new ArrayList<>();

    Capacities(Structure.Packing packing, int items) {
        this.packing = packing;
        for (int j = 0; j < items; j++) {
            entries.add(new ArrayList<>());
        }
        for (int row = 0; row < packing.limits().size(); row++) {
            Structure.Packing.Capacity limit = packing.limits().get(row);
            for (int k = 0; k < limit.items().size(); k++) {
                if (limit.weights().get(k) > 0) {
                    entries.get(limit.items().get(k))
                            .add(new Hull.Entry(row, limit.weights().get(k)));
                }
            }
        }
    }

    /** The item's weight in each limit that counts it. */
    List<Hull.Entry> of(int item) {
        return entries.get(item);
    }

    boolean fitsAlone(int item) {
        return fits(item, new double[packing.limits().size()]);
    }

    void list(Listing listing) {
        extend(new double[entries.size()], 0, new double[packing.limits().size()], listing);
    }

    private void extend(double[] x, int from, double[] used, Listing listing) {
        listing.add(x);
        for (int j = from; j < x.length; j++) {
            listing.spend(1 + of(j).size());
            if (fits(j, used)) {
                double[] more = used.clone();
                of(j).forEach(entry -> more[entry.row()] += entry.coefficient());
                x[j] = 1;
                extend(x, j + 1, more, listing);
                x[j] = 0;
            }
        }
    }

    private boolean fits(int item, double[] used) {
        for (Hull.Entry entry : of(item)) {
            if (used[entry.row()] + entry.coefficient()
                    > packing.limits().get(entry.row()).max() * (1 + ROUNDING)) {
                return false;
            }
        }
        return true;
    }
}
