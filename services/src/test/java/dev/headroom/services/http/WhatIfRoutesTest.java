package dev.headroom.services.http;

import static dev.headroom.services.testing.KafkaTopic.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.services.testing.Api;
import dev.headroom.services.testing.KafkaTopic;
import dev.headroom.services.testing.RunningService;
import dev.headroom.services.testing.Samples;
import dev.headroom.services.testing.SharedService;
import java.net.http.HttpResponse;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedService.class)
class WhatIfRoutesTest {
    private final Api api;

    WhatIfRoutesTest(RunningService service) {
        api = service.api();
    }

    @Test
    void aWhatIfIsAnsweredAndLeavesNoRevisionBehind() {
        api.post("/api/events/shifts", Samples.shift("tried/+", "s &1", 3).toString());
        String revisions = "/api/revisions?clinic=tried%2F%2B&shift=s+%261";
        api.await(revisions, 200);
        String change = "{\"clinic\": \"tried/+\", \"shift\": \"s &1\", \"add\": {\"type\": \"new\"}}";

        JsonNode tried = json(Awaitility.await()
                .atMost(KafkaTopic.PATIENCE)
                .until(() -> api.post("/api/what-if", change), answer -> answer.statusCode() == 200)
                .body());

        assertThat(tried.findValuesAsText("appointments")).containsExactly("3", "4");
        assertThat(json(api.get(revisions).body()).findValuesAsText("reason"))
                .singleElement()
                .asString()
                .startsWith("first schedule");
    }

    @Test
    void badRequestsAreToldWhatToMend() {
        assertRefused(
                api.post("/api/what-if", "{\"clinic\": \"c\", \"shift\": \"s\", \"overtimeCosts\": 2}"),
                400,
                "overtimeCosts");
        assertRefused(api.post("/api/what-if", " ".repeat(17 << 10)), 413, "16384 bytes");
        assertRefused(api.get("/api/revisions?clinic=c"), 400, "shift is missing");
        assertRefused(api.get("/api/revisions?clinic=c&shift=none"), 404, "no schedule");
    }

    private static void assertRefused(HttpResponse<String> answer, int status, String message) {
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.body()).contains(message);
    }
}
