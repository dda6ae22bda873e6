package dev.headroom.planning.settings;

import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.JsonText;

/** Settings for tests. */
public final class Configured {
    private Configured() {}

    /** Settings as the configuration gives them, in JSON that may use single quotes. */
    public static Settings settings(String json) {
        return Fields.strictly(JsonText.parse(json.replace('\'', '"')), Settings::read);
    }
}
