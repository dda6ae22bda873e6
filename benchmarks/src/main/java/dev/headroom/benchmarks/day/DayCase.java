package dev.headroom.benchmarks.day;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.grid.network.MatpowerCase;
import dev.headroom.planning.json.JsonText;
import dev.headroom.planning.text.Text;
import java.nio.file.Path;
import java.util.Random;

/** The days that are timed. */
enum DayCase {
    RTS_WINTER("rts-winter"),
    RTS_SPRING("rts-spring-moments"),
    RTS_SUMMER("rts-summer-outages"),
    BUSES_118("118"),
    BUSES_118_OUTAGES("118-outages"),
    BUSES_1354("1354");

    static final Path ROOT = Path.of(System.getProperty("headroom.root", "."));
    private static final Path DATA = Path.of(System.getProperty("headroom.data", "data"));
    private static final int MOST_BYTES = 32 << 20;

    final String title;

    DayCase(String title) {
        this.title = title;
    }

    Path caseFile() {
        return DATA.resolve(read(title).get("case").asText().replace("../../data/", ""));
    }

    MatpowerCase matpower() {
        return MatpowerCase.parse(Text.read(caseFile(), MOST_BYTES));
    }

    /** The problem with its wind forecasts multiplied. The largest is given the 118-bus day's demand, and simulated wind. */
    ObjectNode json(double windScale) {
        ObjectNode problem = read(title);
        if (this == BUSES_1354) {
            Random random = new Random(1);
            problem.set("intervals", read(BUSES_118.title).get("intervals"));
            for (JsonNode interval : problem.get("intervals")) {
                ObjectNode values = ((ObjectNode) interval).putObject("values");
                problem.get("wind")
                        .forEach(farm -> values.put(farm.get("id").asText(), 70 + 350 * random.nextDouble()));
            }
        }
        for (JsonNode interval : problem.get("intervals")) {
            ObjectNode values = (ObjectNode) interval.get("values");
            problem.get("wind")
                    .findValuesAsText("id")
                    .forEach(farm ->
                            values.put(farm, windScale * values.get(farm).asDouble()));
        }
        return problem;
    }

    /** The RTS days hold the public data's figures, so they lie beside it. */
    private static ObjectNode read(String title) {
        Path folder = title.startsWith("rts")
                ? DATA.resolve("../cases/day")
                : ROOT.resolve("model/src/test/resources/cases/day");
        return (ObjectNode) JsonText.parse(Text.read(folder.resolve(title + ".json"), MOST_BYTES));
    }
}
