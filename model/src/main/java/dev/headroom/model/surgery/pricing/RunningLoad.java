package dev.headroom.model.surgery.pricing;

/** The totals of one room's cases, kept up to date as they come and go. It guides a search, and decides nothing. */
public interface RunningLoad {
    /** Stands for no case. */
    int NONE = -1;

    /** About the minutes by which the load would pass the capacity if one case joined and another left; 0 if it fits. */
    double excessAfter(int joining, int leaving);

    /** Adds the case if {@code sign} is 1, and takes it away if it is -1. */
    void change(int j, int sign);
}
