package dev.headroom.planning.json;

import dev.headroom.model.surgery.Room;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Readers of what surgery lists and problem files share. */
public final class RoomFields {
    private RoomFields() {}

    /** A theatre's rooms, and by id the risks of those that have their own. */
    public record Rooms(List<Room> all, Map<String, Double> risks) {}

    public static Rooms rooms(Fields theatre) {
        Map<String, Double> risks = new LinkedHashMap<>();
        List<Room> all = theatre.objects("rooms", fields -> {
            Room room = new Room(fields.id("id"), fields.number("minutes"), fields.number("openCost"));
            if (fields.has("risk")) {
                risks.put(room.id(), fields.number("risk"));
            }
            return room;
        });
        return new Rooms(all, risks);
    }

    /** Null when any room may take the case. */
    public static @Nullable List<String> allowedRooms(Fields surgery) {
        return surgery.has("rooms") ? surgery.ids("rooms") : null;
    }

    public static List<String> parallelProviders(Fields theatre) {
        return theatre.has("parallelProviders") ? theatre.ids("parallelProviders") : List.of();
    }

    public static double turnoverMinutes(Fields theatre) {
        return theatre.number("turnoverMinutes", 0);
    }

    public static Map<String, Double> costs(Fields surgery) {
        return surgery.has("costs") ? surgery.numbersByName("costs") : Map.of();
    }
}
