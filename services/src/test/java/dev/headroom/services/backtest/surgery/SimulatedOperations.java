package dev.headroom.services.backtest.surgery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * A seeded theatre export. Of 200 procedures most are rare. Durations are lognormal, with one in twenty twice as far
 * out, a pace for each surgeon and each day, and a slowing of a fifth from the first day to the last.
 */
public final class SimulatedOperations {
    private static final int TYPES = 200;
    private static final int SURGEONS = 40;

    private SimulatedOperations() {}

    /** Prints the surgeons' theatre of the docs for a seed. It needs only the JDK, so it runs from its source. */
    public static void main(String[] args) {
        rows(260, Long.parseLong(args[0]), 85, surgeon -> "s" + surgeon).forEach(System.out::println);
    }

    /** {@code provider} gives the cell for a surgeon's number, and {@code typical} the median procedure's minutes. */
    public static List<String> rows(int days, long seed, double typical, IntFunction<String> provider) {
        Random random = new Random(seed);
        double[] median = DoubleStream.generate(() -> typical * Math.exp(0.5 * random.nextGaussian()))
                .limit(TYPES)
                .toArray();
        double[] spread = random.doubles(TYPES, 0.2, 0.45).toArray();
        double[] pace = DoubleStream.generate(() -> 0.1 * random.nextGaussian())
                .limit(SURGEONS)
                .toArray();
        List<String> rows = new ArrayList<>(List.of("Case ID,Surgeon,Procedure,Wheels in,Wheels out"));
        for (int day = 0; day < days; day++) {
            Instant opening = Instant.parse("2024-01-01T07:00:00Z").plus(Duration.ofDays(day));
            double today = 0.05 * random.nextGaussian() + Math.log(1.2) * day / days;
            Map<Integer, Instant> free = new HashMap<>();
            for (int left = random.nextInt(14, 25); left > 0; left--) {
                int type = (int) Math.pow(TYPES + 1, random.nextDouble()) - 1;
                int surgeon = type % 10 * 4 + random.nextInt(4);
                double luck = random.nextGaussian() * (random.nextInt(20) == 0 ? 2 : 1);
                double minutes = median[type] * Math.exp(spread[type] * luck + pace[surgeon] + today);
                Instant start = free.getOrDefault(surgeon, opening);
                Instant end = start.plusSeconds(60 * Math.min(1400, 1 + Math.round(minutes)));
                free.put(surgeon, end);
                rows.add(rows.size() + "," + provider.apply(surgeon) + ",p" + type + "," + start + "," + end);
            }
        }
        return rows;
    }
}
