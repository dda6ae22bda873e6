package dev.headroom.planning.ehr;

import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** An event, or the faults of a record that held good events too. */
public record EhrItem(@Nullable EhrEvent event, String fault) {
    public static final Codec<EhrItem> CODEC = new Codec<>(
            2,
            (item, out) -> out.flag(item.event != null)
                    .bytes(
                            item.event != null
                                    ? Json.bytes(item.event.json())
                                    : item.fault.getBytes(StandardCharsets.UTF_8)),
            (in, version) -> in.flag()
                    ? new EhrItem(EhrEvent.from(JsonText.parse(in.bytes())), "")
                    : new EhrItem(null, in.text()));
}
