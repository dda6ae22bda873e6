package dev.headroom.streams.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.clinic.ClinicMessage;
import dev.headroom.planning.clinic.ShiftModel;
import dev.headroom.planning.clinic.ShiftPlanner;
import dev.headroom.planning.clinic.Timetable;
import dev.headroom.planning.clinic.visits.ClinicHistory;
import dev.headroom.planning.event.Shift;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.settings.Settings;
import dev.headroom.streams.topology.Environment;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Mutated visits and shifts. Raise {@code -Dheadroom.fuzz} for a longer search. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("headroom.fuzz", 5_000);
    private static final JsonNode ODD_VALUES = JsonText.parse("""
            [null, true, 0, -0.0, -1, 1, 0.5, 8, 240, 1440, 1e-9, 1e-300, 1e12, 1e400, 99999999999999999999, "", " ",
             "\\u0000", "\\ud800", "a/b", "\\ud83d\\ude00", [], {}, [null], [{}], "no-show", "range", "scenarios", "moments",
             "chain", "marginals", "0001-01-01T00:00:00+18:00", "9999-12-31T23:59:59-18:00", "+999999999-01-01T00:00Z",
             "2026-03-03T09:00:00Z", "2026-03-03T10:00:00Z", "2026-03-03T09:00:00.000000001Z", "2026-03-03T09:00:00.001Z",
             "2026-13-03T24:60:60Z"]""");

    private final ClinicDomain domain =
            new ClinicDomain(new Environment(Settings.DEFAULT, new SimpleMeterRegistry(), Clock.systemUTC()));
    private final Random random = new Random(7);

    @Test
    void aMutatedEventIsRejectedCleanlyOrSurvivesBeingStored() {
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Topic topic = round % 2 == 0 ? Topic.VISITS : Topic.SHIFTS;
            byte[] value = Json.bytes(mutated(topic == Topic.VISITS ? visit() : shift()));
            if (round % 3 == 0) {
                value[random.nextInt(value.length)] = (byte) random.nextInt();
                value = random.nextInt(4) > 0 ? value : Arrays.copyOf(value, 1 + random.nextInt(value.length));
            }
            try {
                ClinicMessage message =
                        domain.parse(topic, value, ClinicEvents.TOMORROW).get(0).event();
                assertThat(domain.codec().decode(domain.codec().encode(message)))
                        .isEqualTo(message);
                accepted++;
            } catch (InvalidInputException clean) {
                assertThat(clean.getMessage()).hasSizeLessThan(500).doesNotContain("\n");
            } catch (RuntimeException e) {
                throw new AssertionError(new String(value, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(accepted).isBetween(ROUNDS / 50, ROUNDS / 2);
    }

    @Test
    void aMutatedShiftThatIsAcceptedGetsTimesInOrderWithinItsHours() {
        var estimates = new ClinicHistory(Settings.DEFAULT.clinic()).estimates("ada");
        for (int planned = 0; planned < ROUNDS / 100; ) {
            ObjectNode json = mutated(shift());
            try {
                Shift shift = Shift.from(Fields.of(json));
                ShiftModel.check(shift, Settings.DEFAULT.clinic());
                ShiftModel model =
                        new ShiftModel(shift, shift.appointments(), estimates, Map.of(), Settings.DEFAULT.clinic());
                Timetable best =
                        new ShiftPlanner().propose(model, null, Deadline.none()).best();
                if (best != null) {
                    assertThat(best.starts())
                            .isSorted()
                            .allMatch(start -> start >= 0 && start <= shift.minutesTo(shift.end()));
                    assertThat(best.worstCase()).isFinite();
                }
                planned++;
            } catch (InvalidInputException clean) {
                assertThat(clean.field()).isNotEmpty();
            } catch (RuntimeException e) {
                throw new AssertionError(json.toString(), e);
            }
        }
    }

    private ObjectNode mutated(ObjectNode event) {
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            List<ObjectNode> objects = new ArrayList<>(List.of(event, event));
            event.forEach(field -> (field.isArray() ? field : List.of(field)).forEach(node -> {
                if (node instanceof ObjectNode object && !object.isEmpty()) {
                    objects.add(object);
                }
            }));
            ObjectNode target = objects.get(random.nextInt(objects.size()));
            String name = List.copyOf(target.properties())
                    .get(random.nextInt(target.size()))
                    .getKey();
            target.set(name, ODD_VALUES.get(random.nextInt(ODD_VALUES.size())));
        }
        return event;
    }

    private static ObjectNode visit() {
        return ClinicEvents.with(
                ClinicEvents.visit("v", ClinicEvents.TOMORROW, 10),
                "'updatedAt': '2026-03-03T11:00:00+01:00', 'patient': 'p', 'tags': ['t']");
    }

    private static ObjectNode shift() {
        ObjectNode shift = ClinicEvents.shift("s", 3, 60, """
                'costs': {'waiting': 1, 'idle': 0, 'overtime': 2, 'waitingOnlyIfPresent': false}, 'roundTo': 5,
                'model': {'type': 'balanced', 'blockSize': 2, 'gamma1': 0, 'gamma2': 1, 'robustness': 0.2, 'cvarLevel': 0},
                'overtimeRisk': null, 'freezeAt': null, 'freeOrder': false, 'extremal': false, 'cancelled': false,
                'maxMove': 5, 'breaks': [{'start': '2026-03-03T09:30:00Z', 'end': '2026-03-03T09:40:00Z'}], 'expectedAppointments': 3""");
        shift.get("appointments")
                .forEach(each -> ((ObjectNode) each)
                        .put("bookedMinutes", 15)
                        .put("showProbability", 0.9)
                        .put("waitingCost", 1)
                        .put("patient", "p")
                        .putNull("earliest")
                        .putNull("latest")
                        .putNull("pinnedStart"));
        return shift;
    }
}
