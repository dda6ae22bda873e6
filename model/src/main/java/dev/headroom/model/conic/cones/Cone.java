package dev.headroom.model.conic.cones;

/**
 * A symmetric cone with its Nesterov-Todd scaling W, the map with {@code W^-T s = W z = lambda}. Each cone reads and
 * writes only its own slice of the program's row vectors. An output is never one of the inputs.
 */
public sealed interface Cone permits Orthant, Cone.Block {

    /** A cone whose rows are coupled. */
    sealed interface Block extends Cone permits SecondOrderCone, SemidefiniteCone {
        /** Adds a multiple of row a of {@code (W'W)^-1} to {@code out}, at least as far as entry {@code last}. Rows count from the cone's first. */
        void addWeights(int a, double multiple, int last, double[] out);
    }

    /** The value of {@code s'z} when both are the identity. */
    int degree();

    void addIdentity(double multiple, double[] v);

    double leastEigenvalue(double[] v);

    /** Moves any s and z to the point of the central path with the same {@code s - z} and {@code s o z = mu}. */
    void centre(double[] s, double[] z, double mu);

    /** Computes W and lambda; false when s or z has left the cone's interior. */
    boolean scale(double[] s, double[] z, double[] lambda);

    /** Sets {@code out = W^-T v}. */
    void scalePrimal(double[] v, double[] out);

    /** Sets {@code out = W^-1 v}. */
    void unscaleDual(double[] v, double[] out);

    /** Solves {@code lambda o out = mu - ds o dz} for Mehrotra's corrector, with ds and dz scaled. */
    void corrector(double[] lambda, double[] ds, double[] dz, double mu, double[] out);

    /** The longest step up to {@code limit} that keeps {@code lambda + step * direction} in the cone. */
    double longestStep(double[] lambda, double[] direction, double limit);

    /** The positive x with {@code x * (x - difference) = mu}. */
    static double centred(double difference, double mu) {
        double root = Math.sqrt(difference * difference + 4 * mu);
        return difference >= 0 ? (difference + root) / 2 : 2 * mu / (root - difference);
    }
}
