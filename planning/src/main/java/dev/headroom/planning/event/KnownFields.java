package dev.headroom.planning.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cuts a refused record down to the fields that Headroom reads. Whatever else it holds may name a patient. */
public final class KnownFields {
    private static final String MODEL = " model model.type model.gamma1 model.gamma2";
    private static final Map<Topic, Set<String>> PATHS = Map.of(
            Topic.VISITS,
            paths("id clinic provider type status start end"),
            Topic.SHIFTS,
            paths(
                    "id clinic provider start end roundTo freezeAt freeOrder extremal cancelled appointments appointments.id"
                            + " appointments.type appointments.bookedMinutes"
                            + " appointments.showProbability appointments.pinnedStart"
                            + " appointments.toldStart appointments.earliest appointments.latest appointments.fulfilled"
                            + " maxMove maxMove.earlier maxMove.later breaks breaks.start breaks.end expectedAppointments"
                            + " appointments.waitingCost costs costs.waiting costs.idle"
                            + " costs.overtime costs.waitingOnlyIfPresent"
                            + " overtimeRisk overtimeRisk.probability overtimeRisk.minutes model.blockSize model.robustness"
                            + " appointments.absentWaitingCost appointments.idleCost limits limits.max limits.cvarLevel limits.costs"
                            + " limits.costs.waiting limits.costs.idle limits.costs.overtime limits.costs.waitingOnlyIfPresent"
                            + " model.nonnegative model.reach model.coverage model.maxConsecutiveNoShows model.cvarLevel"
                            + MODEL),
            Topic.PINS,
            paths("clinic shift appointment start cancelled"),
            Topic.SURGERY_LISTS,
            paths(
                    "id clinic start risk timeLimitSeconds cancelled rooms rooms.id rooms.minutes rooms.openCost rooms.risk"
                            + " cases cases.id cases.provider cases.type cases.bookedMinutes cases.rooms cases.costs"
                            + " cases.costs.* parallelProviders turnoverMinutes"
                            + MODEL),
            Topic.NETWORKS,
            paths("grid reserveCost risk wind wind.id wind.bus loads loads.id loads.bus loads.flexible"
                    + " loads.flexible.reserveCost lineLimits lineLimits.from lineLimits.to lineLimits.mw matpower"
                    + " recourse wind.capacity wind.curtailable loads.area units units.index units.rampPerMinute"
                    + " units.reserveCost reserveMinutes contingencies contingencies.lines contingencies.units"
                    + " penalties penalties.unserved penalties.reserve penalties.outage"
                    + MODEL),
            Topic.FORECASTS,
            paths("grid start end values values.* offline loadScale available available.*"),
            Topic.MEASUREMENTS,
            paths("grid point time mw quality"));

    private KnownFields() {}

    /** JSON, or null for a value that is no JSON object, is too large to read, or belongs to an EHR topic. */
    public static byte @Nullable [] of(Topic topic, byte @Nullable [] value) {
        Set<String> known = PATHS.get(topic);
        if (known == null || value == null || value.length > topic.largestValueBytes()) {
            return null;
        }
        try {
            JsonNode record = JsonText.parse(value);
            prune(record, "", known);
            return record.isObject() ? Json.bytes(record) : null;
        } catch (InvalidInputException notJson) {
            return null;
        }
    }

    private static void prune(JsonNode node, String path, Set<String> known) {
        if (node instanceof ObjectNode object) {
            object.properties()
                    .removeIf(field -> !known.contains(path + field.getKey())
                            && !(known.contains(path + "*") && field.getValue().isNumber()));
            object.properties().forEach(field -> prune(field.getValue(), path + field.getKey() + ".", known));
        } else {
            node.forEach(entry -> prune(entry, path, known));
        }
    }

    private static Set<String> paths(String words) {
        return Set.of((words + " updatedAt").split(" "));
    }
}
