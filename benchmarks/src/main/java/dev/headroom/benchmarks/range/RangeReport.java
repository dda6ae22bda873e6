package dev.headroom.benchmarks.range;

import dev.headroom.benchmarks.ChildJvm;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.Appointment;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentProblem;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.Costs;
import dev.headroom.model.clinic.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Cold solves of the range model at n = 50, beside ojAlgo on the same LP. The optional argument is ojAlgo's seconds. */
public final class RangeReport {
    private static final int FULL = 50;
    /** A size that ojAlgo can finish, to show that both solve the same program. */
    private static final int SMALL = 20;

    private static final int RUNS = 3;

    private RangeReport() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int peerSeconds = args.length > 0 ? Integer.parseInt(args[0]) : 20;
        for (int warmUp = 0; warmUp < RUNS; warmUp++) {
            solve(FULL, 1);
            solve(FULL, 4);
        }
        System.out.printf(
                "%4s %12s  %-7s %10s %11s   %s%n", "n", "longest run", "target", "median, s", "iterations", "ojAlgo");
        row(SMALL, 1, peerSeconds);
        for (int run : new int[] {1, 2, 3, 4, 6, 9, 14, 25, FULL}) {
            row(FULL, run, run == 1 || run == 14 || run == FULL ? peerSeconds : 0);
        }
    }

    private static void row(int n, int run, int peerSeconds) throws IOException, InterruptedException {
        List<Schedule> runs = Stream.generate(() -> solve(n, run)).limit(RUNS).toList();
        double seconds =
                runs.stream().mapToDouble(s -> s.solve().millis()).sorted().toArray()[RUNS / 2] / 1000;
        System.out.printf(
                Locale.ROOT,
                "%4d %12d  %-7s %10.3f %11d   %s%n",
                n,
                run,
                n == SMALL ? "" : run == 1 ? "0.5 s" : "3 s",
                seconds,
                runs.get(0).solve().iterations(),
                peerSeconds > 0 ? peer(n, run, peerSeconds, runs.get(0).objective(), seconds) : "");
    }

    private static String peer(int n, int run, int limit, double objective, double seconds)
            throws IOException, InterruptedException {
        Map<String, Double> figures =
                ChildJvm.figures(OjAlgoRange.class, "8g", limit, Integer.toString(n), Integer.toString(run));
        Double theirs = figures.get("seconds");
        if (theirs == null) {
            return "no answer within " + limit + " s and 8 GB";
        }
        double error = figures.getOrDefault("objective", Double.NaN) / objective - 1;
        return String.format(
                Locale.ROOT, "%.1f s, %.0fx slower, objective off by %.0e", theirs, theirs / seconds, error);
    }

    private static Schedule solve(int n, int run) {
        Schedule schedule = new AppointmentSolver().solve(problem(n, run));
        if (schedule.status() != Status.OPTIMAL) {
            throw new IllegalStateException("a run of " + run + " ended " + schedule.status());
        }
        return schedule;
    }

    /** A simulated shift on which 60% to 80% of people come. */
    static AppointmentProblem problem(int n, int run) {
        Random random = new Random(1);
        List<Appointment> appointments = new ArrayList<>();
        double work = 0;
        for (int i = 0; i < n; i++) {
            double mean = random.nextDouble(10, 30);
            double shows = random.nextDouble(0.6, 0.8);
            appointments.add(Appointment.of(mean, 0)
                    .withShowProbability(shows)
                    .withRange(mean * random.nextDouble(0.5, 0.8), mean * random.nextDouble(1.2, 1.5)));
            work += mean * shows;
        }
        return AppointmentProblem.of(1.1 * work, appointments, new Range(run, 0))
                .withCosts(new Costs(1, 0.5, 10));
    }
}
