package dev.headroom.services.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * Reads YAML as a JSON tree. Only JSON's own spellings become numbers, flags and nulls, so {@code 08:30} and
 * {@code no} stay text. No error quotes the input, which may hold secrets.
 */
final class YamlTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,17})");
    private static final Pattern DECIMAL = Pattern.compile("-?((0|[1-9]\\d*)(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern VERBATIM =
            Pattern.compile("kafka|topicPrefix|username|password|clientId|.*(Token|Password|Secret)");
    private static final int DEEPEST = 32;
    private static final int MOST_VALUES = 200_000;

    private final String source;
    private int values;

    private YamlTree(String source) {
        this.source = source;
    }

    /** {@code source} names the text in errors. An empty document gives a null node. */
    static JsonNode parse(String source, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST);
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(MOST_VALUES);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? NODES.nullNode() : new YamlTree(source).convert(root, false, 0);
        } catch (MarkedYAMLException e) {
            throw new InvalidInputException(
                    source,
                    "is not valid YAML" + at(e.getProblemMark()) + "; indent with spaces, close every bracket, and"
                            + " put quotes round text that holds ': ' or starts with a symbol");
        } catch (YAMLException e) {
            throw new InvalidInputException(
                    source, "is nested over " + DEEPEST + " deep or holds control characters; give plain YAML");
        }
    }

    /** Whether the values under this key are kept exactly as typed: a password of 1e5 is not 100000. */
    static boolean isVerbatim(String key) {
        return VERBATIM.matcher(key).matches();
    }

    static JsonNode scalar(String text) {
        if (WHOLE.matcher(text).matches()) {
            return NODES.numberNode(Long.parseLong(text));
        }
        if (DECIMAL.matcher(text).matches()) {
            return NODES.numberNode(Double.parseDouble(text));
        }
        return switch (text) {
            case "true", "True", "TRUE" -> NODES.booleanNode(true);
            case "false", "False", "FALSE" -> NODES.booleanNode(false);
            case "", "~", "null" -> NODES.nullNode();
            default -> NODES.textNode(text);
        };
    }

    private JsonNode convert(Node node, boolean verbatim, int depth) {
        if (++values > MOST_VALUES || depth > DEEPEST) {
            throw new InvalidInputException(source, "has aliases that expand past the limit; use fewer");
        }
        if (node instanceof MappingNode mapping) {
            return object(mapping, verbatim, depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode list = NODES.arrayNode();
            sequence.getValue().forEach(entry -> list.add(convert(entry, verbatim, depth + 1)));
            return list;
        }
        ScalarNode value = (ScalarNode) node;
        boolean asTyped = !value.isPlain() || (verbatim && !value.getValue().isEmpty());
        return asTyped ? NODES.textNode(value.getValue()) : scalar(value.getValue());
    }

    private ObjectNode object(MappingNode mapping, boolean verbatim, int depth) {
        ObjectNode object = NODES.objectNode();
        for (NodeTuple entry : mapping.getValue()) {
            String where = at(entry.getKeyNode().getStartMark());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw new InvalidInputException(source, "has a key that is not text" + where + "; give a name");
            }
            String name = key.getValue();
            if (object.has(name)) {
                throw new InvalidInputException(source, "gives \"" + name + "\" again" + where + "; give it once");
            }
            object.set(name, convert(entry.getValueNode(), verbatim || isVerbatim(name), depth + 1));
        }
        return object;
    }

    private static String at(@Nullable Mark mark) {
        return mark == null ? "" : " at line " + (mark.getLine() + 1) + ", column " + (mark.getColumn() + 1);
    }
}
