package dev.headroom.services.files.network;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.Spelling;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that give a bare case the farms and loads that a network file would list. */
public final class PointOptions {
    public static final List<String> FLAGS = List.of("--wind", "--load", "--curtailable");

    private static final String EVERY_FARM = "*";
    private static final Pattern PLACE = Pattern.compile("(?i)(.+)=\\s*(area[ :]?)?(\\d{1,9})\\s*");

    @Option(
            names = "--wind",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "With a bare case: a wind or solar farm, and its bus.")
    private List<String> wind = new ArrayList<>();

    @Option(
            names = "--load",
            paramLabel = "POINT=BUS",
            split = ",",
            description = "With a bare case: a point that is a bus's demand, or as POINT=area:N an area's.")
    private List<String> loads = new ArrayList<>();

    @Option(
            names = "--curtailable",
            paramLabel = "POINT",
            split = ",",
            arity = "0..1",
            fallbackValue = EVERY_FARM,
            preprocessor = BeforeAFile.class,
            description = "With a bare case: the farms that may be turned down; all of them, if it names none.")
    private List<String> curtailable = new ArrayList<>();

    /** Keeps a bare {@code --curtailable} from taking the file after it for a farm. */
    static final class BeforeAFile implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
            if (!rest.isEmpty() && (rest.peek().equals("-") || new File(rest.peek()).isFile())) {
                rest.push(EVERY_FARM);
            }
            return false;
        }
    }

    /** The event's {@code wind} and {@code loads}. */
    ObjectNode fields() {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        List<String> farms = new ArrayList<>();
        for (String given : wind) {
            Matcher place = PLACE.matcher(given);
            if (!place.matches() || place.group(2) != null) {
                throw new InvalidInputException("--wind", given, "give a point and its bus, such as north=14");
            }
            String id = place.group(1).strip();
            farms.add(id);
            ObjectNode farm = fields.withArrayProperty("wind").addObject();
            farm.put("id", id).put("bus", Integer.parseInt(place.group(3)));
            if (curtailable.contains(EVERY_FARM) || curtailable.contains(id)) {
                farm.put("curtailable", true);
            }
        }
        for (String given : loads) {
            Matcher place = PLACE.matcher(given);
            if (!place.matches()) {
                throw new InvalidInputException(
                        "--load", given, "give a point and its bus or area, such as town=14 or east=area:2");
            }
            fields.withArrayProperty("loads")
                    .addObject()
                    .put("id", place.group(1).strip())
                    .put(place.group(2) == null ? "bus" : "area", Integer.parseInt(place.group(3)));
        }
        requireFarms(farms);
        return fields;
    }

    private void requireFarms(List<String> farms) {
        for (String id : curtailable) {
            if (farms.isEmpty()) {
                throw new InvalidInputException("--curtailable", "has no farm to apply to; add --wind POINT=BUS");
            }
            if (!id.equals(EVERY_FARM) && !farms.contains(id)) {
                throw new InvalidInputException("--curtailable", id, Spelling.choose(id, farms));
            }
        }
    }
}
