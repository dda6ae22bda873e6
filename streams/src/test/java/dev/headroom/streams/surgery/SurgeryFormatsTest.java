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
import java.util.Map;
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

    private static final String TIMED = """
            {"clinic":"n","list":"l","start":"2026-03-03T08:00:00Z","revision":2,"reason":"r",\
            "publishedAt":"2026-03-02T12:00:00Z","status":"feasible","warnings":[],"risk":0.05,\
            "model":{"type":"calibrated"},"calibration":{"k":1.9,"learned":true,"rooms":80,"roomsNeeded":60},\
            "turnoverMinutes":20.0,"restsOnDefaults":false,"rooms":[{"id":"a","minutes":480.0,"cases":["c"],\
            "overtimeRisk":0.3,"expectedMinutes":450.0,"plannedMinutes":564.0,"starts":[0.0],"overRisk":true}],\
            "closedRooms":[],"cases":[{"id":"c","provider":"p","type":"t","mean":450.0,"sd":60.0,"room":"a",\
            "start":"2026-03-03T08:00:00Z","expectedStart":"2026-03-03T08:00:00Z"}],"unplaced":[]}""";
    private static final String SCORE = """
            {"clinic":"n","list":"l","start":"2026-03-03T08:00:00Z","risk":0.05,"promisedRooms":0,"expectedOver":0.0,\
            "actualOver":0,"flaggedRooms":1,"flaggedExpectedOver":0.3,"flaggedActualOver":1,"overtimeMinutes":20.0,\
            "pendingRooms":2,"rooms":[{"id":"a","minutes":480.0,"overtimeRisk":0.3,"overRisk":true,\
            "expectedMinutes":450.0,"actualMinutes":500.0,"overtimeMinutes":20.0}]}""";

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
    void readsAVersionTwoList() {
        String list = LIST.replace("false}", "false,\"parallelProviders\":[\"p\"],\"turnoverMinutes\":20.0}");

        assertThat(ListBook.LISTS.codec().decode(frozen("020e0204a605", list)).list())
                .isEqualTo(SurgeryList.from(Fields.parse(list)))
                .matches(read ->
                        read.turnoverMinutes() == 20 && read.parallelProviders().contains("p"));
    }

    @Test
    void aListStoresItsRoomsOwnRisksAndNothingForThemWhenItHasNone() {
        SurgeryList own = SurgeryList.from(Fields.parse(LIST.replace("100.0}", "100.0,\"risk\":0.2}")));
        String stored = LIST.replace("false}", "false,\"parallelProviders\":[],\"turnoverMinutes\":0.0}");

        assertThat(SurgeryList.CODEC.decode(SurgeryList.CODEC.encode(own)).roomRisks())
                .isEqualTo(Map.of("a", 0.2));
        assertThat(Json.bytes(SurgeryList.from(Fields.parse(LIST))))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(stored);
    }

    @Test
    void readsAVersionTwoAllocationAndAVersionOneScore() {
        assertThat(JsonText.parse(Json.bytes(PublishedAllocation.CODEC.decode(frozen("04fe09", TIMED)))))
                .isEqualTo(JsonText.parse(TIMED));
        assertThat(JsonText.parse(Json.bytes(ListScores.TABLE.codec().decode(frozen("02dc05", SCORE)))))
                .isEqualTo(JsonText.parse(SCORE));
    }

    @Test
    void readsAVersionOneAllocation() {
        PublishedAllocation allocation = PublishedAllocation.CODEC.decode(frozen("02ca08", ALLOCATION));

        assertThat(JsonText.parse(Json.bytes(allocation)))
                .isEqualTo(JsonText.parse(ALLOCATION.replaceFirst("\\{", "{\"warnings\": [], ")));
    }
}
