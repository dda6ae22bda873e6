package dev.headroom.model.estimate.calibration;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Seeded, simulated histories whose true means and spreads are known. */
final class SimulatedErrors {
    static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
    static final double CAPACITY_MW = 1000;

    private SimulatedErrors() {}

    /** One interval in the making. */
    record Draw(double day, Random random, Map<String, Double> forecast, Map<String, Double> errors) {
        void put(String point, double forecastMw, double errorMw) {
            forecast.put(point, forecastMw);
            errors.put(point, errorMw);
        }

        double normal() {
            return random.nextGaussian();
        }
    }

    static ErrorSeries series(PointRoles roles, int days, int minutes, long seed, Consumer<Draw> fill) {
        Random random = new Random(seed);
        List<PastErrors> history = new ArrayList<>();
        for (long minute = 0; minute < days * 1440L; minute += minutes) {
            Draw draw = new Draw((minute + minutes / 2.0) / 1440, random, new HashMap<>(), new HashMap<>());
            fill.accept(draw);
            Instant start = START.plusSeconds(60 * minute);
            history.add(new PastErrors(start, start.plusSeconds(60L * minutes), draw.forecast, draw.errors));
        }
        return new ErrorSeries(roles, history);
    }

    static PointRoles farms(String... farms) {
        return new PointRoles(List.of(farms), List.of(), Map.of());
    }

    static PointRoles loads(String... loads) {
        return new PointRoles(List.of(), List.of(loads), Map.of());
    }

    /** Two farms whose errors are correlated 0.6 and grow with the forecast, and a load with a daily bias. */
    static ErrorSeries grid(int days, int minutes, long seed) {
        PointRoles roles = new PointRoles(List.of("east", "west"), List.of("town"), Map.of());
        return series(roles, days, minutes, seed, draw -> {
            double mw = 300 + 600 * draw.random.nextDouble();
            double east = draw.normal();
            draw.put("east", mw, farmMeanMw(mw) + farmSdMw(mw) * east);
            draw.put("west", mw, farmMeanMw(mw) + farmSdMw(mw) * (0.6 * east + 0.8 * draw.normal()));
            draw.put("town", 2000, loadMeanMw(draw.day) + 30 * draw.normal());
        });
    }

    static double farmMeanMw(double forecastMw) {
        return 30 - 0.1 * forecastMw;
    }

    static double farmSdMw(double forecastMw) {
        return 0.06 * forecastMw;
    }

    static double loadMeanMw(double day) {
        return 40 * Math.sin(2 * Math.PI * day);
    }

    /** Nothing at night, and clouds that last for hours, on days that lengthen and shorten with the year. */
    static ErrorSeries solar(int days, int minutes, long seed) {
        double[] cloud = {0};
        double kept = Math.pow(0.8, minutes / 60.0);
        PointRoles roles = new PointRoles(List.of("sun"), List.of(), Map.of("sun", CAPACITY_MW));
        return series(roles, days, minutes, seed, draw -> {
            double height = -Math.cos(2 * Math.PI * draw.day) - 0.3 * Math.cos(2 * Math.PI * draw.day / 365);
            double clearMw = CAPACITY_MW * Math.max(0, height) / 1.3;
            double outlook = 1 + new Random(seed + 7919L * (long) draw.day).nextGaussian();
            cloud[0] = kept * cloud[0] + Math.sqrt(1 - kept * kept) * draw.normal();
            double forecastMw = clearMw / (1 + Math.exp(-outlook));
            draw.put("sun", forecastMw, clearMw / (1 + Math.exp(-outlook - cloud[0])) - forecastMw);
        });
    }

    /** The errors for the hour that starts so many hours after the history. */
    static IntervalErrors after(ErrorSeries series, Calibration calibration, int hours, Map<String, Double> forecast) {
        Instant start = series.history().get(series.history().size() - 1).end().plus(Duration.ofHours(hours));
        return calibration.at(start, start.plusSeconds(3600), forecast).orElseThrow();
    }
}
