package dev.headroom.services.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class DayRoutesTest {
    private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");

    private final Api api;

    DayRoutesTest(RunningService service) {
        api = service.api();
    }

    @Test
    void aWaitGivesThePlanThatFollowsFromWhatWasJustSent() {
        for (int size = 2; size <= 7; size++) {
            api.post("/api/events/shifts", Samples.shift("awaited", "s", size).toString());

            assertThat(KafkaTopic.json(
                                    api.get("/api/schedules/awaited/s?wait=60").body())
                            .get("appointments"))
                    .hasSize(size);
        }
        api.post("/api/events/shifts", Samples.shift("awaited", "s", 7).toString());
        HttpResponse<String> unchanged = api.get("/api/schedules/awaited/s?wait=60");
        assertThat(KafkaTopic.json(unchanged.body()).get("revision").asInt()).isEqualTo(6);
        assertThat(unchanged.headers().firstValue(PlanWaits.SOLVING)).isEmpty();
    }

    @Test
    void aPlanOnItsWayIsNeverCalledMissing() {
        ObjectNode slow = Samples.shift("hurried", "s", 120).put("freeOrder", true);
        api.post("/api/events/shifts", slow.toString());

        HttpResponse<String> answer = api.get("/api/schedules/hurried/s");
        HttpResponse<String> brief = api.get("/api/schedules/hurried/s?wait=0");
        api.post("/api/events/shifts", slow.put("cancelled", true).toString());

        assertThat(answer.statusCode() + " "
                        + KafkaTopic.json(answer.body()).get("status").asText())
                .isIn("404 solving", "200 optimal", "200 feasible");
        assertThat(brief.statusCode()).isIn(202, 200);
        await().atMost(KafkaTopic.PATIENCE)
                .untilAsserted(() -> assertThat(
                                api.get("/api/schedules/hurried/other?wait=0").body())
                        .contains("\"error\"", "no schedule has been published"));
    }

    @Test
    void aClinicsDayIsItsLocalDayInOrderOfStart() {
        LocalDate day = LocalDate.now(OSLO).plusDays(3);
        Map<String, Integer> minutes = Map.of("eve", -10, "z-first", 0, "a-last", 23 * 60 - 10);
        minutes.forEach((id, minute) -> {
            Instant start = day.atStartOfDay(OSLO).toInstant().plusSeconds(60L * minute);
            api.post(
                    "/api/events/shifts",
                    Samples.shift("a day", id, 2)
                            .put("start", start.toString())
                            .put("end", start.plusSeconds(1800).toString())
                            .toString());
        });
        String route = "/api/schedules/a%20day?wait=60&day=" + day;

        assertThat(KafkaTopic.json(api.get(route).body()).findValuesAsText("shift"))
                .containsExactly("z-first", "a-last");
        HttpResponse<String> csv = api.get(route + "&format=csv");
        assertThat(csv.headers().firstValue("Content-Disposition"))
                .hasValue("attachment; filename=\"schedules-a_day-" + day + ".csv\"");
        assertThat(csv.body().lines())
                .hasSize(5)
                .element(1)
                .asString()
                .startsWith(day + ",p,z-first-0,consultation,,00:00,");
        assertThat(KafkaTopic.json(api.get(route + "&zone=UTC").body()).findValuesAsText("shift"))
                .containsExactly("a-last");
        assertThat(api.get(route + "&format=xlsx").body()).startsWith("PK");
        assertThat(api.get("/api/schedules/a%20day/eve?format=csv").body().lines())
                .hasSize(3);
        assertThat(api.get("/api/schedules/a%20day?day=today").body()).isEqualTo("[]\n");
    }

    @Test
    void roomsAndGridsAreListedAndExportedTheSameWay() {
        LocalDate day = LocalDate.ofInstant(Samples.TOMORROW, OSLO);
        Instant midnight = day.plusDays(1).atStartOfDay(OSLO).toInstant();
        api.post("/api/events/lists", Samples.surgicalList("exported", "l").toString());
        api.post("/api/events/networks", Samples.network("exported", "").toString());
        IntStream.range(-1, 2)
                .forEach(hour -> api.post(
                        "/api/events/forecasts",
                        Samples.forecast("exported", midnight.plusSeconds(3600L * hour), 50)
                                .toString()));

        assertThat(api.get("/api/allocations/exported?wait=60&format=csv&day=" + day)
                        .body())
                .contains(day + ",theatre,c,s,hip,");
        assertThat(api.get("/api/dispatches/exported?wait=60&format=csv&day=" + day.plusDays(1))
                        .body()
                        .lines())
                .satisfiesExactly(
                        header -> assertThat(header).contains("Unit 2 at bus 2 (MW)", "Farm w curtailed (MW)"),
                        first -> assertThat(first).startsWith(day.plusDays(1) + ",00:00,01:00,300.0,50.0,0.0,250.0,"),
                        second -> assertThat(second).contains(",01:00,"));
    }

    @Test
    void aBadParameterIsNamed() {
        Map.of(
                        "wait=61",
                        "wait is \\\"61",
                        "wait=soon",
                        "0 to 60",
                        "day=2027-02-30",
                        "day is",
                        "format=pdf",
                        "csv or xlsx")
                .forEach((query, words) -> assertThat(
                                api.get("/api/schedules/any?" + query).body())
                        .contains("invalid", words));
        assertThat(api.get("/api/dispatches/any?day=today&from=2027-01-01T00:00:00Z")
                        .body())
                .contains("either day or from");
    }
}
