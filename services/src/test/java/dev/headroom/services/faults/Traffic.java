package dev.headroom.services.faults;

import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static dev.headroom.services.testing.Samples.TOMORROW;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.event.Topic;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.testing.Samples;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded events, each sent to every cluster, and a record of the plans that they call for. */
public final class Traffic {
    private static final int CLINICS = 6;
    private static final List<String> GRIDS = List.of("east", "west");
    private static final int PAST_HOURS = 48;

    /** By output key: how many appointments its last booking had, and how much wind its last forecast. */
    final Map<String, Integer> booked = new HashMap<>();

    final Map<String, Double> forecast = new HashMap<>();

    /** By output key: how many cases its last list had. */
    final Map<String, Integer> listed = new HashMap<>();

    private final List<EventSender> clusters;
    private final Random random;
    private Instant version = THIS_HOUR.minusSeconds(86_400);
    private int visits;
    private int malformed;

    public Traffic(List<EventSender> clusters, long seed) {
        this.clusters = clusters;
        random = new Random(seed);
        for (String grid : GRIDS) {
            send(Topic.NETWORKS, Samples.network(grid, ""));
            for (int ago = 1; ago <= PAST_HOURS; ago++) {
                send(Topic.FORECASTS, Samples.forecast(grid, THIS_HOUR.minusSeconds(3600L * ago), 50));
            }
        }
    }

    int malformed() {
        return malformed;
    }

    /** New visits and readings, with a tenth of the visits correcting an earlier one and a few malformed. */
    public void history(int events) {
        for (int i = 0; i < events / 2; i++) {
            int id = visits > 0 && random.nextInt(10) == 0 ? random.nextInt(visits) : visits++;
            Instant start = THIS_HOUR.minusSeconds(7200 + random.nextInt(90 * 86_400));
            ObjectNode visit = Samples.visit(
                    "clinic" + id % CLINICS,
                    "v" + id,
                    start,
                    random.nextInt(500) == 0 ? 80_000 : 300 + random.nextInt(1200));
            if (random.nextInt(100) == 0) {
                malformed++;
                visit.remove("end");
            } else if (random.nextInt(10) == 0) {
                visit.put("status", "no-show");
            }
            send(Topic.VISITS, visit);
            Instant time = THIS_HOUR.minusSeconds(1 + random.nextInt(PAST_HOURS * 3600));
            send(Topic.MEASUREMENTS, Samples.reading(GRIDS.get(i % 2), time, 50 + 10 * random.nextGaussian()));
        }
    }

    /** Books every clinic's shifts and some lists again, differently, and changes tomorrow's forecasts. */
    public void plans(int shiftsEach, int leastAppointments) {
        for (int i = 0; i < CLINICS * shiftsEach; i++) {
            String clinic = "clinic" + i % CLINICS;
            String shift = "s" + i / CLINICS;
            int size = leastAppointments + random.nextInt(4);
            size += booked.getOrDefault(clinic + "/" + shift, 0) == size ? 1 : 0;
            booked.put(clinic + "/" + shift, size);
            send(Topic.SHIFTS, Samples.shift(clinic, shift, size));
        }
        for (int i = 0; i < CLINICS; i += 2) {
            ObjectNode list = Samples.surgicalList("clinic" + i, "l");
            ArrayNode cases = list.putArray("cases");
            int size = listed.merge("clinic" + i + "/l", 1, (before, one) -> before % 4 + 1);
            for (int j = 0; j < size; j++) {
                cases.addObject().put("id", "c" + j).put("provider", "p").put("type", "consultation");
            }
            send(Topic.SURGERY_LISTS, list);
        }
        for (String grid : GRIDS) {
            Instant hour = TOMORROW.plusSeconds(3600L * random.nextInt(6));
            double mw = 40 + random.nextInt(40);
            forecast.put(grid + "/" + hour, mw);
            send(Topic.FORECASTS, Samples.forecast(grid, hour, mw));
        }
    }

    public void flush() {
        clusters.forEach(EventSender::flush);
    }

    private void send(Topic topic, ObjectNode event) {
        version = version.plusMillis(1);
        byte[] value = event.put("updatedAt", version.toString()).toString().getBytes(StandardCharsets.UTF_8);
        // Any key at all, so that one site's events come through different partitions.
        String key = Integer.toString(random.nextInt());
        clusters.forEach(cluster -> cluster.send(topic, key, value));
    }
}
