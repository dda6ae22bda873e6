package dev.headroom.streams.surgery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.surgery.PublishedAllocation;
import dev.headroom.planning.surgery.SurgeryList;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Bytes that this release wrote, which every later one must still read. */
class SurgeryFormatsTest {
    private static final String LIST = """
            {"id":"l","clinic":"n","start":"2026-03-03T08:00:00Z","rooms":[{"id":"a","minutes":480.0,"openCost":100.0}],\
            "cases":[{"id":"c","provider":"p","type":"t","bookedMinutes":90.0,"rooms":["a"],"costs":{"a":2.0}}],\
            "risk":0.05,"model":{"type":"unimodal"},"timeLimitSeconds":10.0,"cancelled":false}""";
    private static final String ALLOCATION = """
            {"clinic":"n","list":"l","start":"2026-03-03T08:00:00Z","revision":2,"reason":"r",\
            "publishedAt":"2026-03-02T12:00:00Z","status":"optimal","objective":102.0,"lowerBound":102.0,"gap":0.0,\
            "solve":{"millis":1.5,"iterations":1,"warm":true},"risk":0.05,"model":{"type":"unimodal"},\
            "restsOnDefaults":false,"rooms":[{"id":"a","minutes":480.0,"cases":["c"],"overtimeRisk":0.01,\
            "expectedMinutes":90.0,"plannedMinutes":190.0}],"closedRooms":["b"],"cases":[{"id":"c","provider":"p",\
            "type":"t","mean":90.0,"sd":36.0,"room":"a","previousRoom":"b"}],"unplaced":[]}""";

    private static byte[] frozen(String header, String json) {
        return HexFormat.of().parseHex(header + HexFormat.of().formatHex(json.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void readsAVersionOneList() {
        ListBook.KeptList kept = ListBook.LISTS.codec().decode(frozen("020e0202c404", LIST));

        assertThat(kept.stamp()).isEqualTo(new Stamp(7, 1));
        assertThat(kept.list()).isEqualTo(SurgeryList.from(Fields.parse(LIST)));
    }

    @Test
    void readsAVersionOneAllocation() {
        PublishedAllocation allocation = PublishedAllocation.CODEC.decode(frozen("02ca08", ALLOCATION));

        assertThat(JsonText.parse(Json.bytes(allocation)))
                .isEqualTo(JsonText.parse(ALLOCATION.replaceFirst("\\{", "{\"warnings\": [], ")));
    }
}
