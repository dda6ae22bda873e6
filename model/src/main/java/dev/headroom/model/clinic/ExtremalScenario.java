package dev.headroom.model.clinic;

import java.util.List;

/**
 * One day of the worst distribution. Moments alone do not rule out negative work, so a rare day may have some.
 *
 * @param work each appointment's minutes, listed as the problem lists the appointments
 */
public record ExtremalScenario(double probability, List<Double> work, double cost) {
    public ExtremalScenario {
        work = List.copyOf(work);
    }
}
