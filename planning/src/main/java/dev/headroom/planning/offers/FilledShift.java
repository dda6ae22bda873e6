package dev.headroom.planning.offers;

import dev.headroom.model.Deadline;
import dev.headroom.model.estimate.visits.LagCorrelations;
import dev.headroom.model.estimate.visits.SimulatedDays;
import dev.headroom.planning.clinic.times.SimulatedQueue;
import dev.headroom.planning.clinic.times.StartChoices;
import dev.headroom.planning.clinic.times.StartSearch;
import dev.headroom.planning.clinic.times.Turn;
import dev.headroom.planning.clinic.times.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A shift's bookings where they are, and typical patients at the best times in between. Its variants share its simulated days. */
final class FilledShift {
    private static final int DAYS = 200;

    private final Opening opening;
    private final List<Gaps.Seat> seats;
    private final float[][] work;
    private final List<Turn> turns;
    private final SimulatedQueue queue;
    private final double[] starts;

    private FilledShift(Opening opening, List<Gaps.Seat> seats, float[][] work, Deadline deadline) {
        this.opening = opening;
        this.seats = seats;
        this.work = work;
        turns = Turn.of(seats.stream().map(Gaps.Seat::window).toList(), opening.hours());
        float[] pause = new float[work[0].length];
        Arrays.fill(pause, (float) Turn.BREAK_WORK);
        double[] prices = seats.stream()
                .mapToDouble(seat -> seat.held() == null
                        ? opening.costs().waiting()
                        : seat.held().waitingCost())
                .toArray();
        queue = new SimulatedQueue(
                turns.stream()
                        .map(turn -> turn.isBreak() ? pause : work[turn.appointment()])
                        .toArray(float[][]::new),
                Turn.spread(turns, prices, any -> Turn.breakPrice(opening.costs())),
                opening.costs(),
                opening.hours().length());
        double[] untold = new double[turns.size()];
        Arrays.fill(untold, Double.NaN);
        double[] guesses = Turn.spread(
                turns,
                seats.stream().mapToDouble(Gaps.Seat::guess).toArray(),
                turn -> turn.window().earliest());
        StartChoices choices =
                StartChoices.within(turns.stream().map(Turn::window).toList(), opening.roundTo(), untold);
        starts = Turn.gather(turns, StartSearch.improve(queue, choices, guesses, untold, 0, deadline));
    }

    /** Null when no newcomer can be seated. */
    static @Nullable FilledShift of(
            Opening opening, int newcomers, VisitLength typical, double correlation, Deadline deadline) {
        return of(opening, newcomers, typical, correlation, DAYS, deadline);
    }

    static @Nullable FilledShift of(
            Opening opening, int newcomers, VisitLength typical, double correlation, int days, Deadline deadline) {
        List<Gaps.Seat> seats = Gaps.seats(opening, newcomers, typical.work());
        if (seats.size() == opening.held().size()) {
            return null;
        }
        SimulatedDays.Source anyone = typical.source();
        List<SimulatedDays.Source> sources = seats.stream()
                .map(seat -> seat.held() == null ? anyone : seat.held().length().source())
                .toList();
        return new FilledShift(
                opening,
                seats,
                SimulatedQueue.byTurn(SimulatedDays.draw(sources, LagCorrelations.decaying(correlation), days)),
                deadline);
    }

    List<Integer> freeSeats() {
        return IntStream.range(0, seats.size())
                .filter(seat -> seats.get(seat).held() == null)
                .boxed()
                .toList();
    }

    /** Those whose times lie in the span or, with none, the nearest that could be moved into it. */
    List<Integer> freeSeatsFor(Window wanted) {
        List<Integer> inside = freeSeats().stream()
                .filter(seat -> wanted.contains(starts[seat]))
                .toList();
        return !inside.isEmpty()
                ? inside
                : freeSeats().stream()
                        .filter(seat ->
                                !wanted.cut(List.of(seats.get(seat).window())).isEmpty())
                        .min(Comparator.comparingDouble(seat -> Math.abs(wanted.nearest(starts[seat]) - starts[seat])))
                        .stream()
                        .toList();
    }

    double start(int seat) {
        return starts[seat];
    }

    double waitAt(int seat) {
        return queue.waitAt(
                IntStream.range(0, turns.size())
                        .filter(i -> turns.get(i).appointment() == seat)
                        .findFirst()
                        .orElseThrow(),
                starts[seat]);
    }

    /** Past the end, and into breaks. */
    double overtime() {
        return queue.overtime()
                + IntStream.range(0, turns.size())
                        .filter(i -> turns.get(i).isBreak())
                        .mapToDouble(i -> queue.waitAt(i, turns.get(i).window().earliest()))
                        .sum();
    }

    /** Of waiting and overtime, and of the idle time that overtime implies. */
    double cost() {
        return queue.cost();
    }

    /** The cost had the last newcomer never booked. */
    double costOfOneFewer(Deadline deadline) {
        int last = Collections.max(
                freeSeats(), Comparator.comparingInt(seat -> seats.get(seat).arrival()));
        if (seats.size() == 1) {
            return 0;
        }
        List<Gaps.Seat> fewer = settled();
        fewer.remove(last);
        float[][] lengths = IntStream.range(0, work.length)
                .filter(seat -> seat != last)
                .mapToObj(seat -> work[seat])
                .toArray(float[][]::new);
        return new FilledShift(opening, fewer, lengths, deadline).cost();
    }

    /** With a given patient in a free seat, at a time within {@code wanted}, and the other newcomers fitted again. */
    FilledShift seating(int seat, VisitLength patient, Window wanted, Deadline deadline) {
        List<Gaps.Seat> changed = settled();
        Gaps.Seat own = changed.get(seat);
        changed.set(
                seat,
                new Gaps.Seat(
                        null, own.arrival(), wanted.cut(List.of(own.window())).get(0), own.guess()));
        float[][] lengths = work.clone();
        lengths[seat] = likeRanks(work[seat], patient);
        return new FilledShift(opening, changed, lengths, deadline);
    }

    private List<Gaps.Seat> settled() {
        return IntStream.range(0, seats.size())
                .mapToObj(i -> new Gaps.Seat(
                        seats.get(i).held(),
                        seats.get(i).arrival(),
                        seats.get(i).window(),
                        starts[i]))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The patient's work, long on the days when that of the seat was, so that variants differ by the patient alone. */
    private static float[] likeRanks(float[] seated, VisitLength patient) {
        int days = seated.length;
        double[] slices = patient.source().shape().slices((int) Math.round(patient.showProbability() * days));
        long[] ranked = IntStream.range(0, days)
                .mapToLong(day -> ((long) Float.floatToIntBits(seated[day]) << 32) + day)
                .sorted()
                .toArray();
        float[] own = new float[days];
        for (int k = 0; k < slices.length; k++) {
            own[(int) ranked[days - slices.length + k]] = (float) slices[k];
        }
        return own;
    }
}
