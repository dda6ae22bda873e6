package dev.headroom.model.surgery.pricing;

/** Finds the most profitable set of cases that fits one room. */
public interface Knapsack {
    /**
     * The best set found, which includes the fixed cases. Their profit is not counted.
     *
     * @param ceiling no set that fits has more profit; negative infinity when none fits
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Filling(int[] cases, double profit, double ceiling) {}

    /** The steps taken are in proportion to {@code patience} at most. A search cut short still gives a valid ceiling. */
    Filling fill(double capacity, RoomGroup group, double[] profit, int patience);

    /**
     * Whether {@link #fill} finds the best set far sooner than it can prove so. Prices are then settled on the sets
     * alone, and a {@link #prover} is asked for their bound.
     */
    default boolean provesSlowly() {
        return false;
    }

    /** A knapsack whose ceiling need be no closer than {@code slack} to the profit of the group's last set. */
    default Knapsack prover(double slack) {
        return this;
    }
}
