package dev.headroom.services.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays the sources of configuration over one another: the file, then the environment, then flags. */
final class SettingsTree {
    private static final int MOST_BYTES = 2 << 20;
    private static final Pattern VARIABLE = Pattern.compile(
            "HEADROOM_(?:(DATA_DIR|TOPIC_PREFIX|ZONE|EHR_CLINIC|EHR_PATIENTS|EHR_TAGS|PATIENT_SECRET|PARTITIONS|REPLICATION_FACTOR)"
                    + "|(KAFKA|HTTP|MLLP|FHIR_SERVERS|SCHEMA_REGISTRY|BROKER|LIMITS|CLINIC_DEFAULTS|GRID_DEFAULTS|CLINICS|GRIDS)_+(.+))");
    /** Kubernetes and Docker links set these for any service whose name starts with "headroom". */
    private static final Pattern INJECTED = Pattern.compile(".*_(SERVICE_HOST|SERVICE_PORT.*|PORT_\\d+_TCP.*)");

    private final ObjectNode root = JsonNodeFactory.instance.objectNode();
    private final List<String> sources = new ArrayList<>();

    SettingsTree(@Nullable Path given, Map<String, String> environment) {
        String named = environment.getOrDefault("HEADROOM_CONFIG", "");
        Path file = given != null || named.isEmpty() ? given : Path.of(named);
        if (file != null) {
            readFile(file);
        }
        new TreeMap<>(environment).forEach(this::readVariable);
    }

    /** Sets the value at {@code path} from a flag, unless the flag was not given. */
    SettingsTree flag(String name, @Nullable Object value, String... path) {
        if (value != null) {
            JsonNode node = value instanceof Integer number ? root.numberNode(number) : root.textNode(value.toString());
            set(name, node, List.of(path));
        }
        return this;
    }

    Configuration read() {
        try {
            return Fields.strictly(root, Configuration::read);
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(
                    "configuration", "(" + String.join(", ", sources) + "): " + fault.getMessage());
        }
    }

    private void readFile(Path file) {
        JsonNode tree = YamlTree.parse(file.toString(), Text.read(file, MOST_BYTES));
        if (tree instanceof ObjectNode object) {
            root.setAll(object);
        } else if (!tree.isNull()) {
            throw new InvalidInputException(file.toString(), "holds no settings; write lines such as \"zone: UTC\"");
        }
        if (root.get("kafka") instanceof ObjectNode nested) {
            flatten("", nested, root.putObject("kafka"));
        }
        sources.add(file.toString());
    }

    /** Kafka's names hold dots, and people write them both whole and as nested keys. */
    private static void flatten(String prefix, ObjectNode nested, ObjectNode flat) {
        for (Map.Entry<String, JsonNode> entry : nested.properties()) {
            if (entry.getValue() instanceof ObjectNode deeper) {
                flatten(prefix + entry.getKey() + ".", deeper, flat);
            } else {
                flat.set(prefix + entry.getKey(), entry.getValue());
            }
        }
    }

    private void readVariable(String name, String value) {
        Matcher variable = VARIABLE.matcher(name);
        if (!variable.matches() || value.isEmpty() || INJECTED.matcher(name).matches() || value.startsWith("tcp://")) {
            return;
        }
        if (variable.group(1) != null) {
            boolean isText = !name.matches(".*(PARTITIONS|FACTOR|PATIENTS|TAGS)");
            set(name, isText ? root.textNode(value) : YamlTree.scalar(value), List.of(key(variable.group(1))));
            return;
        }
        List<String> path = new ArrayList<>(List.of(key(variable.group(2))));
        if (variable.group(2).equals("KAFKA")) {
            path.add(variable.group(3).toLowerCase(Locale.ROOT).replace('_', '.'));
        } else {
            Pattern.compile("__").splitAsStream(variable.group(3)).forEach(part -> path.add(key(part)));
        }
        if (path.stream().anyMatch(YamlTree::isVerbatim)) {
            set(name, root.textNode(value), path);
        } else {
            boolean structured = value.startsWith("[") || value.startsWith("{");
            set(name, structured ? YamlTree.parse(name, value) : YamlTree.scalar(value), path);
        }
    }

    /** READ_TOKEN is readToken. A part with a small letter in it is someone's id, and stays as it is. */
    private static String key(String part) {
        if (!part.equals(part.toUpperCase(Locale.ROOT))) {
            return part;
        }
        return Pattern.compile("_(\\w)")
                .matcher(part.toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    private void set(String source, JsonNode value, List<String> path) {
        ObjectNode parent = root;
        for (String key : path.subList(0, path.size() - 1)) {
            parent = parent.get(key) instanceof ObjectNode child ? child : parent.putObject(key);
        }
        parent.set(path.get(path.size() - 1), value);
        sources.add(source);
    }
}
