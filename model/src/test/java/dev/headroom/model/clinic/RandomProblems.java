package dev.headroom.model.clinic;

import dev.headroom.model.clinic.AppointmentModel.Balanced;
import dev.headroom.model.clinic.AppointmentModel.Chain;
import dev.headroom.model.clinic.AppointmentModel.Marginals;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import dev.headroom.model.clinic.AppointmentModel.Range;
import dev.headroom.model.clinic.AppointmentModel.Scenarios;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Seeded problems, ordinary and awkward. */
final class RandomProblems {
    private RandomProblems() {}

    /** A day such as a clinic might have, with what every model reads. */
    static AppointmentProblem ordinary(Random random, int n, AppointmentModel model) {
        List<Appointment> appointments = new ArrayList<>();
        double work = 0;
        for (int i = 0; i < n; i++) {
            double mean = random.nextDouble(10, 30);
            Appointment appointment = Appointment.of(mean, mean * random.nextDouble(0.2, 0.5))
                    .withShowProbability(random.nextBoolean() ? 1 : random.nextDouble(0.6, 1));
            appointments.add(described(random, appointment));
            work += mean * appointment.showProbability();
        }
        return AppointmentProblem.of(work * random.nextDouble(0.95, 1.25), appointments, model)
                .withCosts(new Costs(1, random.nextBoolean() ? 0 : 0.5, random.nextDouble(1, 5)))
                .withCorrelations(correlations(random, n, 0.8))
                .withScenarios(scenarios(random, appointments, 20));
    }

    /** A day with zero, equal, singular and lopsided values wherever they are allowed. */
    static AppointmentProblem awkward(Random random) {
        int n = 1 + random.nextInt(random.nextInt(4) == 0 ? 14 : 7);
        double unit = pick(random, 1, 1, 1, 60, 1e-3, 1e4);
        boolean alike = random.nextInt(5) == 0;
        boolean ownPrices = random.nextInt(5) == 0;
        List<Appointment> appointments = new ArrayList<>();
        double work = 0;
        for (int i = 0; i < n; i++) {
            double mean = unit * (alike ? 15 : pick(random, 0, 0.1, 15, 20, 300, random.nextDouble(5, 40)));
            double sd = alike ? unit * 5 : mean * pick(random, 0, 1e-4, 0.3, 0.5, 3, random.nextDouble());
            appointments.add(described(random, Appointment.of(mean, sd))
                    .withShowProbability(pick(random, 1, 1, 1, 1, 0, 0.5, 0.999, random.nextDouble()))
                    .withWaitingCost(ownPrices ? Double.valueOf(pick(random, 0, 1, 7)) : null));
            work += mean;
        }
        double horizon = work * pick(random, 0, 0.2, 1, 1, 1.1, 1.5, 20);
        double pinned = pick(random, 0, 0, 0, 0.3, 1);
        double time = 0;
        for (int i = 1; i < n; i++) {
            time = Math.min(horizon, time + horizon / n * pick(random, 0, 1, 1, 2));
            if (random.nextDouble() < pinned) {
                appointments.set(i, appointments.get(i).withPinnedStart(time));
            }
        }
        return AppointmentProblem.of(horizon, appointments, model(random))
                .withCosts(new Costs(
                        pick(random, 1, 1, 1, 0, 0.01, 100),
                        pick(random, 0, 0, 0.5, 10),
                        pick(random, 1, 1, 0, 10, 1000, 1e-300)))
                .withCorrelations(correlations(random, n, pick(random, 0, 0.5, 1, 1)))
                .withScenarios(scenarios(random, appointments, 1 + random.nextInt(12)));
    }

    /** The same problem with every mean and standard deviation moved up or down by the given share. */
    static AppointmentProblem moved(Random random, AppointmentProblem problem, double share) {
        return problem.withAppointments(problem.appointments().stream()
                .map(a -> {
                    double stretch = 1 + (random.nextBoolean() ? share : -share);
                    return new Appointment(
                            a.id(),
                            a.mean() * stretch,
                            a.sd() == null ? null : a.sd() * (1 + (random.nextBoolean() ? share : -share)),
                            a.showProbability(),
                            a.pinnedStart(),
                            a.min() == null ? null : a.min() * stretch,
                            a.max() == null ? null : a.max() * stretch,
                            a.samples(),
                            a.waitingCost());
                })
                .toList());
    }

    static AppointmentProblem withOwnWaitingCosts(Random random, AppointmentProblem problem) {
        return problem.withAppointments(problem.appointments().stream()
                .map(a -> a.withWaitingCost(random.nextDouble(0.2, 3)))
                .toList());
    }

    private static AppointmentModel model(Random random) {
        Ambiguity ambiguity = random.nextInt(3) > 0
                ? Ambiguity.NONE
                : new Ambiguity(pick(random, 0, 0.05, 1, 3), pick(random, 0.5, 1, 1.3, 2));
        Moments moments = new Moments((int) pick(random, 1, 2, 2, 2, 3, 4, 1 + random.nextInt(8)), ambiguity);
        return switch (random.nextInt(10)) {
            case 0 -> new AppointmentModel.Scenarios();
            case 1, 2 -> new AppointmentModel.Balanced(moments, pick(random, 0, 1e-4, 0.1, 0.5, 1));
            case 3 -> new AppointmentModel.Chain();
            case 4 -> new AppointmentModel.Range(null, pick(random, 0, 0, 0.9));
            case 5 -> new AppointmentModel.Marginals();
            default -> moments;
        };
    }

    private static Appointment described(Random random, Appointment appointment) {
        double mean = appointment.mean();
        List<Double> samples = new ArrayList<>();
        for (int k = random.nextInt(5); k >= 0; k--) {
            samples.add(Math.abs(mean + appointment.sd() * random.nextGaussian()));
        }
        return appointment
                .withRange(Math.max(0, mean - appointment.sd()), mean + appointment.sd() * random.nextInt(4))
                .withSamples(samples);
    }

    /** Loadings on two common factors, so that the matrix is valid; a strength of 1 makes it singular. */
    private static List<Correlation> correlations(Random random, int n, double strength) {
        boolean perfect = random.nextBoolean();
        double[] angle = random.doubles(n, 0, 2 * Math.PI)
                .map(a -> perfect ? Math.PI * Math.floor(a / Math.PI) : a)
                .toArray();
        List<Correlation> correlations = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                correlations.add(new Correlation(j, i, strength * Math.cos(angle[i] - angle[j])));
            }
        }
        return correlations;
    }

    private static WorkScenarios scenarios(Random random, List<Appointment> appointments, int count) {
        double[][] rows = new double[count][];
        for (int k = 0; k < count; k++) {
            rows[k] = appointments.stream()
                    .mapToDouble(a -> random.nextDouble() < a.showProbability()
                            ? Math.abs(a.mean() + a.sd() * random.nextGaussian())
                            : 0)
                    .toArray();
        }
        return WorkScenarios.of(rows);
    }

    private static double pick(Random random, double... values) {
        return values[random.nextInt(values.length)];
    }

    /** One of each kind, and the moments with several settings. */
    static Arbitrary<AppointmentModel> models() {
        return Arbitraries.of(
                Moments.PAIRS,
                new Moments(1, Ambiguity.NONE),
                new Moments(3, new Ambiguity(0, 1.5)),
                new Moments(2, new Ambiguity(0.1, 1.3)),
                new Balanced(Moments.PAIRS, 0.2),
                new Balanced(Moments.PAIRS, 0),
                new Scenarios(),
                new Chain(),
                new Range(2, 0),
                new Marginals());
    }
}
