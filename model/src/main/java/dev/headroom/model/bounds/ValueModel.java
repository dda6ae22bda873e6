package dev.headroom.model.bounds;

/** What is taken as known about the items' values. */
public enum ValueModel {
    /** Each item's own distribution, as samples or by name. */
    MARGINALS,
    /** Means and standard deviations. */
    VARIANCES,
    /** Those, and the covariances among items that share a group. */
    GROUP,
    /** Those, and all covariances. */
    COVARIANCE,
    /** Means, of values that are not negative and have a log-concave joint survival function. It bounds a path, a cut or a choice of one from below. */
    LOG_CONCAVE;

    public boolean readsMoments() {
        return this != MARGINALS && this != LOG_CONCAVE;
    }
}
