package dev.headroom.planning.json;

import dev.headroom.model.surgery.Room;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Readers of what surgery lists and problem files share. */
public final class RoomFields {
    private RoomFields() {}

    public static Room room(Fields room) {
        return new Room(room.id("id"), room.number("minutes"), room.number("openCost"));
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
