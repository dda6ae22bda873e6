package dev.headroom.services.files.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.network.Network;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.json.Fields;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.json.Spelling;
import dev.headroom.planning.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A network event from a file, which the service's own reader has accepted. Unlike the service, it refuses a field that
 * it does not know.
 */
public record NetworkFile(String grid, ObjectNode event, GridSetup setup, Network network) {
    /** Of a file. In UTF-16 it can be twice as long as its event. */
    public static final int MOST_BYTES = 2 * Topic.NETWORKS.largestValueBytes();

    /** The importer adds an {@code updatedAt}. */
    private static final int STAMP_BYTES = 64;

    /** Whether a file is a network file, and so not a bare case. */
    public static boolean isOne(String name, String text) {
        return text.stripLeading().startsWith("{")
                || name.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    /** The event that a network file stands for, with its {@code case} read from beside {@code path}. */
    public static NetworkFile read(Path path, String text, GridName name) {
        JsonNode parsed = JsonText.parse(text);
        String casePath = Fields.of(parsed).optionalText("case");
        ObjectNode event = (ObjectNode) parsed;
        if (event.hasNonNull("matpower") == (casePath != null)) {
            throw new InvalidInputException(
                    "case",
                    casePath,
                    misspelling(event, "case")
                            + "give either the path of a MATPOWER file here, or its text as matpower");
        }
        event.remove("case");
        return casePath == null
                ? checked(event, "matpower:", Fields.of(event).text("matpower"), name)
                : checked(event, casePath + ":", caseText(path, casePath), name);
    }

    /** The event of a bare case, whose farms and loads the flags name. */
    public static NetworkFile ofCase(String matpower, PointOptions points, GridName name) {
        return checked(points.fields(), "the case:", matpower, name);
    }

    private static NetworkFile checked(ObjectNode given, String caseName, String matpower, GridName name) {
        String grid = name.choose(Fields.of(given).optionalId("grid"));
        if (grid == null) {
            throw new InvalidInputException("grid", null, misspelling(given, "grid") + "add --grid ID");
        }
        ObjectNode event = given.objectNode().put("grid", grid);
        event.setAll(given.remove(List.of("grid", "matpower")));
        String text = matpower.replace("\r\n", "\n").replace('\r', '\n');
        byte[] sent = Json.bytes(event.put("matpower", text));
        int most = Topic.NETWORKS.largestValueBytes() - STAMP_BYTES;
        if (sent.length > most) {
            throw new InvalidInputException(
                    "the network",
                    "is " + sent.length + " bytes as an event, and its topic takes " + most
                            + "; remove the case's comments and the tables that a dispatch does not use");
        }
        Network network = network(caseName, text);
        return Fields.strictly(JsonText.parse(sent), fields -> {
            fields.ignore("case");
            Instant unusedButChecked = fields.optionalInstant("updatedAt");
            GridSetup setup =
                    NetworkUpdate.from(fields, (digest, same) -> network).setup();
            return new NetworkFile(fields.id("grid"), event, setup, network);
        });
    }

    /** Reads a case, and names it in any fault. */
    public static Network network(String caseName, String matpower) {
        try {
            return Network.read(matpower);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(caseName, String.valueOf(e.getMessage()));
        }
    }

    private static String caseText(Path networkFile, String path) {
        try {
            // A file that was written on Windows names its folders with backslashes.
            return Text.read(networkFile.resolveSibling(path.replace('\\', '/')), MOST_BYTES);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("case", path, "give a path relative to the network file");
        } catch (InvalidInputException e) {
            throw new InvalidInputException("case", path, String.valueOf(e.getMessage()));
        }
    }

    private static String misspelling(ObjectNode event, String field) {
        List<String> others = event.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !name.equals(field))
                .toList();
        return Spelling.nearest(field, others)
                .map(near -> "did you mean it by \"" + near.replaceAll("\\p{Cc}", "?") + "\"? If not, ")
                .orElse("");
    }
}
