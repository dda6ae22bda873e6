package dev.headroom.streams.grid;

import static dev.headroom.streams.grid.GridEvents.forecast;
import static dev.headroom.streams.grid.GridEvents.network;
import static dev.headroom.streams.grid.GridEvents.reading;
import static dev.headroom.streams.grid.GridEvents.version;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.planning.settings.Configured;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GridEstimatesTest {
    @AutoClose
    private final GridRun run = new GridRun();

    @Test
    void anErrorIsTheAverageOfTheIntervalsGoodReadingsLessItsForecast() {
        run.send(
                forecast(-2, 50),
                reading(-2, 0, 52),
                reading(-2, 59, 56),
                reading(-2, 30, 999).put("quality", "suspect"),
                reading(-2, 31, 0).putNull("mw").put("quality", "bad"),
                reading(-1, 0, 999),
                forecast(-3, 50));
        assertThat(run.estimate().get("intervals").asInt()).isEqualTo(1);
        assertThat(mean()).isEqualTo(4);
        assertThat(run.rejections()).isEmpty();
    }

    @Test
    void anIntervalCountsOnceItHasEndedWithNoFurtherInput() {
        run.send(network(), forecast(0, 50), reading(0, 5, 47));
        assertThat(run.estimate().get("intervals").asInt()).isZero();
        run.pass(Duration.ofHours(1));
        assertThat(mean()).isEqualTo(-3);
    }

    @Test
    void lateRepeatedCorrectedAndWithdrawnReadingsAmendTheEstimate() {
        run.send(forecast(-5, 50), reading(-5, 0, 52));
        run.send(reading(-5, 10, 58), reading(-5, 10, 58), reading(-5, 0, 52));
        assertThat(mean()).isEqualTo(5);
        run.send(version(2, reading(-5, 10, 54)), version(1, reading(-5, 10, 900)));
        assertThat(mean()).isEqualTo(3);
        run.send(version(1, forecast(-5, 60)));
        assertThat(mean()).isEqualTo(-7);
        run.send(
                version(3, reading(-5, 0, 0).put("quality", "bad")),
                version(3, reading(-5, 10, 0).put("quality", "bad")));
        assertThat(run.estimate().get("intervals").asInt()).isZero();
    }

    @Test
    void anyOrderOfEventsGivesTheSameEstimate() {
        Random random = new Random(8);
        List<ObjectNode> events = new ArrayList<>(List.of(network()));
        for (int hour = -15; hour < 0; hour++) {
            for (int version = 0; version < 2; version++) {
                events.add(version(version, forecast(hour, 40 + random.nextInt(20))));
                events.add(version(version, reading(hour, 20 * random.nextInt(3), 100 * random.nextDouble())));
            }
        }
        run.send(events.toArray(ObjectNode[]::new));
        for (int trial = 0; trial < 2; trial++) {
            Collections.shuffle(events, random);
            try (GridRun other = new GridRun()) {
                other.send(events.subList(0, 30).toArray(ObjectNode[]::new));
                other.send(events.subList(20, events.size()).toArray(ObjectNode[]::new));
                for (String figure : List.of("/intervals", "/mean/0", "/covariance/0/0", "/ambiguity/gamma2")) {
                    assertThat(other.estimate().at(figure).asDouble())
                            .isNotZero()
                            .isCloseTo(run.estimate().at(figure).asDouble(), within(1e-10));
                }
            }
        }
    }

    @Test
    void eventsDated2099AndImpossibleValuesAreRejectedAndChangeNothing() {
        run.sendHistory(3, 5);
        JsonNode before = run.estimate();
        run.send(
                reading(0, 0, 50).put("time", "2099-01-01T00:00:00Z"),
                forecast(650_000, 50),
                forecast(-1, 50).put("end", GridEvents.hour(-2).toString()),
                reading(-1, 0, 3.4e38));
        assertThat(run.rejections())
                .extracting(reason -> reason.substring(0, reason.indexOf(' ')))
                .containsExactly("time", "start", "end", "mw");
        assertThat(run.estimate()).isEqualTo(before);
    }

    @Test
    void anUnknownPointIsRejectedByNameWhetherItComesBeforeTheNetworkOrAfter() {
        ObjectNode misspelt = forecast(-1, 50);
        misspelt.withObjectProperty("values").put("early-forecast", 5);
        run.send(misspelt, reading(-1, 0, 7).put("point", "early"), reading(-1, 0, 55));
        run.send(network(), reading(-1, 0, 7).put("point", "late"));
        assertThat(run.rejections())
                .satisfiesExactly(
                        first -> assertThat(first).contains("\"early\""),
                        second -> assertThat(second).contains("\"early-forecast\""),
                        third -> assertThat(third).contains("\"late\""));
        assertThat(run.estimate().get("intervals").asInt()).isZero();
    }

    @Test
    void afterItsReadingsHaveExpiredAnIntervalStillCountsAndItsAverageIsFinal() {
        run.send(forecast(-1, 50), reading(-1, 0, 52), reading(-1, 30, 56));
        run.pass(Duration.ofDays(370));
        run.send(reading(-1, 0, 52));
        assertThat(mean()).isEqualTo(4);
        assertThat(run.estimate().get("intervals").asInt()).isEqualTo(1);
    }

    @Test
    void aNewHalfLifeAppliesToTheWholeHistory() {
        run.send(forecast(-25, 50), reading(-25, 0, 56));
        run.driver.restart(Configured.settings("{'gridDefaults': {'halfLifeDays': 1}}"));
        run.send(forecast(-1, 50), reading(-1, 0, 53));
        assertThat(mean()).isEqualTo((0.5 * 6 + 3) / 1.5);
    }

    private double mean() {
        return Math.rint(1e9 * run.estimate().at("/mean/0").asDouble()) / 1e9;
    }
}
