package dev.headroom.benchmarks.load;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulated events, written by concatenation so that making them takes little from the two sides being timed. */
final class Events {
    static final int SITES = 20;
    static final int PAST_HOURS = 48;

    private static final int PROVIDERS = 5;
    private static final int POINTS = 5;
    private static final int APPOINTMENTS = 16;

    @SuppressWarnings("TimeInStaticInitializer") // One instant for the whole run, so that events agree on it.
    private static final Instant THIS_HOUR = Instant.now().truncatedTo(ChronoUnit.HOURS);

    private static final String THREE_BUSES = "mpc.baseMVA = 100;\\n"
            + "mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 2 300 0 0 0 1 1 0 230 1 1.1 0.9;"
            + " 3 1 400 0 0 0 1 1 0 230 1 1.1 0.9];\\n"
            + "mpc.gen = [1 0 0 0 0 1 100 1 900 0; 2 0 0 0 0 1 100 1 900 0];\\n"
            + "mpc.branch = [1 2 0 0.1 0 500 0 0 0 0 1; 2 3 0 0.1 0 500 0 0 0 0 1; 1 3 0 0.1 0 500 0 0 0 0 1];\\n"
            + "mpc.gencost = [2 0 0 3 0.01 20 0; 2 0 0 3 0.02 25 0];\\n";

    /** The key is the site, as a producer that keeps each site's events in order would have it. */
    record Event(String site, String json) {}

    private Events() {}

    /** Visit {@code n} of a history that runs forward in time, as a live feed's does. */
    static Event visit(String clinics, int n) {
        return visit(clinics, n, "v" + n);
    }

    /** The same history with UUIDs, sent in no order within each {@code span} of visits. */
    static Event scatteredVisit(String clinics, int n, int span) {
        int other = n - n % span + (int) (n % span * 2_654_435_761L % span);
        SplittableRandom bits = new SplittableRandom(other);
        return visit(clinics, other, new UUID(bits.nextLong(), bits.nextLong()).toString());
    }

    private static Event visit(String clinics, int n, String id) {
        String clinic = clinics + n % SITES;
        int provider = n / SITES % PROVIDERS;
        Instant start = THIS_HOUR.minus(600, ChronoUnit.DAYS).plusSeconds(1200L * (n / (SITES * PROVIDERS)));
        Instant end = start.plusSeconds(300 + new SplittableRandom(n).nextInt(900));
        return new Event(
                clinic,
                "{\"id\":\"" + id + "\",\"clinic\":\"" + clinic + "\",\"provider\":\"p" + provider + "\",\"type\":\"t"
                        + n % 3 + "\",\"status\":\"completed\",\"start\":\"" + start + "\",\"end\":\"" + end + "\"}");
    }

    /** Points are read every four seconds, from two days ago on. */
    static Event reading(int n) {
        Instant time = THIS_HOUR.minus(PAST_HOURS, ChronoUnit.HOURS).plusSeconds(4L * (n / (SITES * POINTS)));
        return reading(n % SITES, "w" + n / SITES % POINTS, time, 40 + new SplittableRandom(n).nextInt(2000) / 100.0);
    }

    /** Only the grid's own task can reject this, so its rejection shows that every earlier reading has been handled. */
    static Event marker(int grid) {
        return reading(grid, "unknown", THIS_HOUR, 0);
    }

    static Event shift(String clinic, int n) {
        Instant start = THIS_HOUR.plus(24 + n / (SITES * PROVIDERS) * 6L, ChronoUnit.HOURS);
        SplittableRandom types = new SplittableRandom(n);
        String appointments = IntStream.range(0, APPOINTMENTS)
                .mapToObj(i -> "{\"id\":\"a" + n + "-" + i + "\",\"type\":\"t" + types.nextInt(3) + "\"}")
                .collect(Collectors.joining(","));
        return new Event(
                clinic,
                "{\"id\":\"s" + n + "\",\"clinic\":\"" + clinic + "\",\"provider\":\"p" + n / SITES % PROVIDERS
                        + "\",\"start\":\"" + start + "\",\"end\":\"" + start.plusSeconds(APPOINTMENTS * 825)
                        + "\",\"appointments\":[" + appointments + "]}");
    }

    static Event network(int grid) {
        return new Event(
                "g" + grid,
                "{\"grid\":\"g" + grid + "\",\"matpower\":\"" + THREE_BUSES + "\",\"loads\":[],\"wind\":["
                        + eachPoint("{\"id\":\"w#\",\"bus\":3}") + "]}");
    }

    static Event forecast(int grid, int hoursAhead) {
        Instant start = THIS_HOUR.plus(hoursAhead, ChronoUnit.HOURS);
        return new Event(
                "g" + grid,
                "{\"grid\":\"g" + grid + "\",\"start\":\"" + start + "\",\"end\":\"" + start.plusSeconds(3600)
                        + "\",\"values\":{" + eachPoint("\"w#\":50") + "}}");
    }

    private static Event reading(int grid, String point, Instant time, double mw) {
        return new Event(
                "g" + grid,
                "{\"grid\":\"g" + grid + "\",\"point\":\"" + point + "\",\"time\":\"" + time + "\",\"mw\":" + mw + "}");
    }

    private static String eachPoint(String template) {
        return IntStream.range(0, POINTS)
                .mapToObj(i -> template.replace("#", Integer.toString(i)))
                .collect(Collectors.joining(","));
    }
}
