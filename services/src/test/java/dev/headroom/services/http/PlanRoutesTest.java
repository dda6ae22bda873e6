package dev.headroom.services.http;

import static dev.headroom.services.testing.KafkaTopic.PATIENCE;
import static dev.headroom.services.testing.KafkaTopic.json;
import static dev.headroom.services.testing.Samples.THIS_HOUR;
import static dev.headroom.services.testing.Samples.TOMORROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.io.IOException;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class PlanRoutesTest {
    private final RunningService service;
    private final Api api;

    PlanRoutesTest(RunningService service) {
        this.service = service;
        api = service.api();
    }

    @Test
    void aBookingPostedOverHttpComesBackAsTheScheduleOnItsTopic() {
        assertThat(api.get("/api/schedules/north/monday").statusCode()).isEqualTo(404);
        post("headroom.clinic.shifts", Samples.shift("north", "monday", 4));
        JsonNode schedule = api.await("/api/schedules/north/monday", 200);
        assertThat(schedule.get("appointments")).hasSize(4);
        assertThat(service.topic("headroom.clinic.schedules").values()).contains(schedule);
    }

    @Test
    void idsWithSlashesSpacesAndDotsFindTheirOwnPlan() {
        post("shifts", Samples.shift("St. Åse/2", "a/b c+d.json", 2));
        JsonNode schedule = api.await("/api/schedules/St.%20%C3%85se%2F2/a%2Fb%20c+d.json", 200);
        assertThat(schedule.get("shift").asText()).isEqualTo("a/b c+d.json");
    }

    @Test
    void aSurgicalListComesBackAsAnAllocation() {
        post("surgery.lists", Samples.surgicalList("north", "tuesday"));
        assertThat(api.await("/api/allocations/north/tuesday", 200)
                        .at("/rooms/0/cases/0")
                        .asText())
                .isEqualTo("c");
    }

    @Test
    void aNetworkOfSixteenMegabytesGivesDispatchesSoonestFirst() {
        Instant later = TOMORROW.plusSeconds(3600);
        post("networks", Samples.network("big", ("%\t" + "x".repeat(61) + "\n").repeat(1 << 18)));
        post("forecasts", Samples.forecast("big", later, 60) + "\n" + Samples.forecast("big", TOMORROW, 50));
        await().atMost(PATIENCE)
                .until(() -> api.await("/api/dispatches/big", 200).size() == 2);
        assertThat(starts("/api/dispatches/big")).containsExactly(TOMORROW, later);
        assertThat(starts("/api/dispatches/big?limit=1")).containsExactly(TOMORROW);
        assertThat(starts("/api/dispatches/big?from=" + TOMORROW.plusSeconds(3599)))
                .containsExactly(TOMORROW, later);
        assertThat(starts("/api/dispatches/big?from=" + later)).containsExactly(later);
        assertThat(api.get("/api/dispatches/big?from=soon").statusCode()).isEqualTo(400);
        assertThat(api.get("/api/dispatches/big?limit=all").body()).contains("limit is", "all", "1 to 1000");
        assertThat(api.get("/api/dispatches/big?limit=1001").statusCode()).isEqualTo(400);
        assertThat(api.get("/api/dispatches/bi").statusCode()).isEqualTo(404);
    }

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theLiveStreamSendsWhatIsCurrentThenChangesButNoRejectedPayload() throws IOException, InterruptedException {
        post("shifts", Samples.shift("live", "first", 2));
        api.await("/api/schedules/live/first", 200);
        try (Stream<String> body = api.client()
                .send(api.request("/api/live").build(), BodyHandlers.ofLines())
                .body()) {
            Iterator<String> lines = body.iterator();
            assertThat(readUntil(lines, "event: ready")).contains("event: headroom.clinic.schedules", "\"live/first\"");
            post("shifts", Samples.shift("live", "second", 2));
            assertThat(readUntil(lines, "\"live/second\"")).contains("\"revision\":1");
            post(
                    "visits",
                    Samples.visit("live", "v", THIS_HOUR, 60)
                            .put("status", "asleep")
                            .put("name", "Private"));
            assertThat(readUntil(lines, "asleep"))
                    .contains("event: headroom.rejected")
                    .doesNotContain("Private");
        }
    }

    @Test
    void theSiteRouteGivesEachClinicsZone() {
        assertThat(json(api.get("/api/site").body()))
                .isEqualTo(json("{\"zone\":\"Europe/Oslo\",\"zones\":{\"east\":\"Asia/Tokyo\"},\"signedIn\":false}"));
    }

    private void post(String topic, Object events) {
        var answer = api.post("/api/events/" + topic, events.toString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    private List<Instant> starts(String path) {
        List<Instant> starts = new ArrayList<>();
        json(api.get(path).body())
                .forEach(dispatch ->
                        starts.add(Instant.parse(dispatch.get("start").asText())));
        return starts;
    }

    private static String readUntil(Iterator<String> lines, String wanted) {
        StringBuilder read = new StringBuilder();
        while (read.indexOf(wanted) < 0) {
            read.append(lines.next()).append('\n');
        }
        return read.toString();
    }
}
