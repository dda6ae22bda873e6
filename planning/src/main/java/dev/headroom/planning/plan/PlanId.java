package dev.headroom.planning.plan;

import dev.headroom.planning.codec.Keys;
import dev.headroom.planning.event.Topic;
import java.util.List;

/** Names a plan: a clinic and its shift or list, or a grid and its interval's start. */
public record PlanId(String site, String id) {

    public static PlanId ofStoreKey(String key) {
        List<String> parts = Keys.parts(key);
        return new PlanId(parts.get(0), parts.get(1));
    }

    public String storeKey() {
        return Keys.of(site, id);
    }

    /** Its key on the output topics. */
    public String recordKey() {
        return Topic.key(site, id);
    }
}
