package dev.headroom.planning.offers;

import dev.headroom.planning.clinic.times.StartChoices;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.clinic.times.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shares those who have yet to book among the gaps that bookings and breaks leave, always to the gap with most time to spare or, where
 * none has enough, to the one that is cheapest to overfill. */
final class Gaps {
    /** A place in the running order, with a first guess at its start. It is {@code held}, or else for the {@code arrival}-th to book. */
    record Seat(Opening.@Nullable Held held, int arrival, Window window, double guess) {}

    private static final class Gap {
        final Window starts;
        final double free;
        final double until;
        final double overfillPrice;
        final List<Integer> arrivals = new ArrayList<>();

        /** It takes starts in a window; the provider is expected to be {@code free}, and busy again by {@code until}. */
        Gap(Window starts, double free, double until, double overfillPrice) {
            this.overfillPrice = overfillPrice;
            this.starts = starts;
            this.free = free;
            this.until = until;
        }

        /** After one more visit. */
        double spare(double work) {
            double left = until - free - (arrivals.size() + 1) * work;
            return left >= 0 ? left : left * overfillPrice;
        }
    }

    /** About how many people wait longer when a visit is squeezed in before others. */
    private static final double DELAYED = 4;

    private Gaps() {}

    /** In running order. There are no seats for newcomers when no time of the grid is free. */
    static List<Seat> seats(Opening opening, int newcomers, double work) {
        List<Gap> gaps = gaps(opening);
        for (int arrival = 0; arrival < newcomers && !gaps.isEmpty(); arrival++) {
            Collections.max(gaps, Comparator.comparingDouble(gap -> gap.spare(work)))
                    .arrivals
                    .add(arrival);
        }
        List<Seat> seats = new ArrayList<>();
        opening.held().forEach(held -> seats.add(new Seat(held, -1, Window.at(held.start()), held.start())));
        for (Gap gap : gaps) {
            for (int k = 0; k < gap.arrivals.size(); k++) {
                double guess = gap.free + Math.max(0, gap.until - gap.free) * k / gap.arrivals.size();
                seats.add(new Seat(null, gap.arrivals.get(k), gap.starts, gap.starts.nearest(guess)));
            }
        }
        seats.sort(Comparator.comparingDouble(Seat::guess));
        return seats;
    }

    /** Nobody is offered a time that is taken, or one less than half way through the visit that is expected before it. */
    private static List<Gap> gaps(Opening opening) {
        double grid = StartChoices.coarse(opening.roundTo());
        double atTheEnd = Turn.breakPrice(opening.costs());
        List<Gap> gaps = new ArrayList<>();
        for (Window session : opening.hours().sessions()) {
            double soonest = session.earliest();
            double free = session.earliest();
            for (int i = 0; i <= opening.held().size(); i++) {
                double next = i < opening.held().size() ? opening.held().get(i).start() : Double.POSITIVE_INFINITY;
                double until = Math.min(next, session.latest());
                double first = grid * Math.ceil(soonest / grid - 1e-9);
                double last = grid * (Math.ceil(until / grid - 1e-9) - 1);
                if (first <= last) {
                    gaps.add(new Gap(
                            new Window(first, last),
                            free,
                            until,
                            next > session.latest()
                                    ? atTheEnd
                                    : atTheEnd + DELAYED * opening.costs().waiting()));
                }
                if (next > session.latest()) {
                    break;
                }
                double work = opening.held().get(i).length().work();
                soonest = Math.max(soonest, next + Math.max(work / 2, 0.01));
                free = next < session.earliest() ? Math.max(free, next + work) : Math.max(free, next) + work;
            }
        }
        return gaps;
    }
}
