package dev.headroom.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.event.Booking;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.event.Visit;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Times {@code POST /api/offers} for a provider's week, as a client on loopback sees it. */
final class OfferTimes {
    private static final int WARM_UP = 100;
    private static final int REQUESTS = 300;
    private static final int HISTORY = 3000;
    private static final int PATIENTS = 500;

    private final Rig rig;

    private final Instant monday = Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(2));

    OfferTimes(Rig rig) {
        this.rig = rig;
    }

    /** Milliseconds, sorted, for five days of shifts of this many hours. Visits take about 13 minutes, and shifts are up to two thirds booked. */
    double[] millis(int hours) throws IOException, InterruptedException {
        String clinic = "offers" + hours;
        long counted = rig.visitsCounted();
        int scheduled = rig.scheduledAt.size();
        int shifts = 5 * 8 / hours;
        rig.send(Topic.VISITS.topicName(), 0, HISTORY, n -> event(clinic, visit(clinic, n)));
        rig.await(() -> rig.visitsCounted() == counted + HISTORY);
        rig.send(Topic.SHIFTS.topicName(), 0, shifts, n -> event(clinic, shift(clinic, n, hours)));
        rig.await(() -> rig.scheduledAt.size() == scheduled + shifts);
        double[] millis = new double[REQUESTS];
        for (int n = -WARM_UP; n < REQUESTS; n++) {
            Map<String, Object> asked = Map.of(
                    "clinic",
                    clinic,
                    "provider",
                    "p",
                    "type",
                    "t",
                    "from",
                    monday,
                    "to",
                    monday.plus(Duration.ofDays(7)),
                    "patient",
                    "k" + Math.abs(n),
                    "tags",
                    List.of("a"));
            HttpRequest request = HttpRequest.newBuilder(rig.service.url().resolve("/api/offers"))
                    .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(asked)))
                    .build();
            long start = System.nanoTime();
            String answer = rig.client
                    .send(request, HttpResponse.BodyHandlers.ofString())
                    .body();
            millis[Math.max(0, n)] = (System.nanoTime() - start) / 1e6;
            if (n >= 0 && JsonText.parse(answer).path("offers").size() != 10) {
                throw new IllegalStateException("expected ten offers, but got " + answer);
            }
        }
        Arrays.sort(millis);
        return millis;
    }

    private Visit visit(String clinic, int n) {
        Instant start = monday.minus(Duration.ofDays(200 - n / 20)).plusSeconds(900L * (n % 20));
        Instant end = start.plusSeconds(Math.round(720 * Math.exp(0.4 * new SplittableRandom(n).nextGaussian())));
        return new Visit(
                "v" + n,
                clinic,
                "p",
                "t",
                Visit.Status.COMPLETED,
                start,
                end,
                "k" + n % PATIENTS,
                n % 3 == 0 ? List.of("a") : List.of(),
                null);
    }

    private Shift shift(String clinic, int n, int hours) {
        int aDay = 8 / hours;
        Instant start = monday.plus(Duration.ofDays(n / aDay)).plus(Duration.ofHours(8 + 5L * (n % aDay)));
        List<Booking> booked = IntStream.range(0, n % 5 * hours * 2 / 3)
                .mapToObj(i -> Booking.of("a" + n + "-" + i, "t").withToldStart(start.plusSeconds(900L * (i + i / 4))))
                .toList();
        return Shift.of("s" + n, clinic, "p", start, start.plus(Duration.ofHours(hours)), booked);
    }

    private static Events.Event event(String clinic, Object value) {
        return new Events.Event(clinic, new String(Json.bytes(value), UTF_8));
    }
}
