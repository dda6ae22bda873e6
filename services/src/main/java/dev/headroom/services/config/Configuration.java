package dev.headroom.services.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.settings.Settings;
import java.nio.file.Path;
import java.util.Map;

/** Everything that the file, the environment and the flags have settled. */
public record Configuration(
        Path dataDir, HttpSettings http, KafkaSettings kafka, Connections connections, Settings planning) {
    /** The file alone, whatever the environment holds. */
    public static Configuration of(Path file) {
        return new SettingsTree(file, Map.of()).read();
    }

    static Configuration read(Fields root) {
        Settings planning = Settings.read(root);
        return new Configuration(
                Path.of(root.has("dataDir") ? root.text("dataDir") : "headroom-data"),
                root.object(
                        "http",
                        HttpSettings::read,
                        HttpSettings.read(Fields.of(JsonNodeFactory.instance.objectNode()))),
                KafkaSettings.read(root, planning.partitions()),
                Connections.read(root),
                planning);
    }

    public Configuration withDataDir(Path folder) {
        return new Configuration(folder, http, kafka, connections, planning);
    }
}
