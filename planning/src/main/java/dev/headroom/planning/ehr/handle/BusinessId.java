package dev.headroom.planning.ehr.handle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.headroom.planning.codec.Digests;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A FHIR Identifier. */
public record BusinessId(@Nullable String system, String value) {
    public static final String DIGEST_MARK = "#";

    /** Short, and of no use but to find the same identifier on another resource. */
    public String digest() {
        return DIGEST_MARK + HexFormat.of().formatHex(Digests.sha256((system + "|" + value).getBytes(UTF_8)), 0, 12);
    }
}
