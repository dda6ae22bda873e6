package dev.headroom.streams.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.model.estimate.errors.ErrorHistory;
import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Dispatch;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.LinkPlan;
import dev.headroom.planning.codec.Codec;
import dev.headroom.planning.event.Origin;
import dev.headroom.planning.event.Stamp;
import dev.headroom.planning.event.Topic;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridEventCodec;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.Measurement;
import dev.headroom.planning.grid.NetworkUpdate;
import dev.headroom.planning.grid.SurplusBand;
import dev.headroom.planning.grid.meters.MeteredInterval;
import dev.headroom.planning.json.ModelChoice;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Bytes that earlier releases stored. A new format adds cases here and changes none. */
class GridFormatsTest {
    private static final Instant TIME = Instant.parse("2026-01-02T03:00:00Z");
    private static final Stamp STAMP = new Stamp(77, 3);
    private static final Measurement READING = new Measurement("w", TIME, 4.5);
    private static final Forecast FORECAST =
            new Forecast(TIME, TIME.plusSeconds(60), Map.of("w", 5.0), List.of(2), 1.1);
    private static final GridSetup SETUP = new GridSetup(
            "ab",
            3,
            List.of(new Farm("w", 6, Double.POSITIVE_INFINITY, false)),
            List.of(Demand.atBus("l", 5).flexible(8)),
            List.of(new LineLimit(5, 6, 40)),
            10,
            0.05,
            ModelChoice.withGammas("moments", null, 1.5),
            null,
            DayRules.DEFAULT);

    @Test
    void readsEventsOfFormatOne() {
        assertReads(GridEventCodec.CODEC, "AgACd4C+rsrvZkASAAAAAAAA", READING);
        assertReads(GridEventCodec.CODEC, "AgKAvq7K72bA57XK72YCAndAFAAAAAAAAAIEP/GZmZmZmZo=", FORECAST);
        assertReads(
                GridEventCodec.CODEC,
                "AgQEYWIGAgJ3DH/4AAAAAAAAAgJsCkAgAAAAAAAAAgoMQEQAAAAAAABAJAAAAAAAAD+pmZmZmZmaDm1vbWVudHN/+AAA"
                        + "AAAAAD/4AAAAAAAABm1wYw==",
                new NetworkUpdate(SETUP, "mpc"));
    }

    @Test
    void readsTableValuesOfFormatOne() {
        assertReads(Stored.TEXT, "AgZtcGM=", "mpc");
        assertReads(Stored.Reading.CODEC, "ApoBBn/4AAAAAAAA", new Stored.Reading(STAMP, Double.NaN));
        assertReads(
                Stored.Interval.CODEC,
                "AoC+rsrvZsDntcrvZgICd0AUAAAAAAAAAgQ/8ZmZmZmZmpoBBgIS",
                new Stored.Interval(FORECAST, STAMP, new Origin(Topic.FORECASTS, 1, 9)));
        assertReads(
                MeteredInterval.CODEC,
                "AgICd0ASAAAAAAAAAgJ3v+AAAAAAAAAC",
                new MeteredInterval(Map.of("w", 4.5), Map.of("w", -0.5), Map.of(), true));
        assertReads(Agenda.CODEC, "AgxTRVRUTEUCZ4C+rsrvZg==", new Agenda.Chore(Agenda.Kind.SETTLE, "g", TIME));
        Dispatch dispatch = new Dispatch(
                Status.OPTIMAL,
                null,
                99,
                Double.NaN,
                List.of(new Dispatch.GeneratorPlan(1, 2, 30, 0.75, 3, 6)),
                List.of(new Dispatch.LoadPlan("l", 0.25, 2, 1)),
                List.of(),
                Map.of(),
                null,
                new SolveStats(0, 0, false));
        assertReads(
                KeptDispatch.CODEC,
                "Ag5PUFRJTUFMQFjAAAAAAAACAgRAPgAAAAAAAD/oAAAAAAAAQAgAAAAAAABAGAAAAAAAAAICbD/QAAAAAAAAQAAAAAAA"
                        + "AAA/8AAAAAAAAD+pmZmZmZmaAgAAAAAAAAAAAA==",
                new KeptDispatch(dispatch, 0.05, true, 0, false, List.of(), null, null));
    }

    @Test
    void readsASiteOfFormatOne() {
        GridSite site = decode(
                GridSite.CODEC,
                "AgICd4C6twMCAhICAAJ3gL6uyu9mQBIAAAAAAAACBGFiBgICdwx/+AAAAAAAAAICbApAIAAAAAAAAAIKDEBEAAAAAAAA"
                        + "QCQAAAAAAAA/qZmZmZmZmg5tb21lbnRzf/gAAAAAAAA/+AAAAAAAAJoBBg==");
        assertThat(site.everyPoint).isEqualTo(Set.of("w"));
        assertThat(site.longestInterval).isEqualTo(Duration.ofHours(1));
        assertThat(site.earlyReadings)
                .isEqualTo(Map.of("w", new GridSite.EarlyReading(new Origin(Topic.MEASUREMENTS, 1, 9), READING)));
        assertThat(site.setup()).isEqualTo(SETUP);
        assertThat(site.networkStamp()).isEqualTo(STAMP);
    }

    @Test
    void readsAHistoryOfFormatOneAndCanTakeBackWhatItHeld() {
        ErrorHistory history = decode(
                Stored.HISTORY,
                "ApYEAAAAAJp+yAAAAAACAAAAAQABdwAAAAIAAAAAAAACqUAMl1nVrNlJAAAAAAAAAABAGYupDrs9pwAAAAAAAAAAQCVx"
                        + "g2BBove8wAAAAAAAAEAlcYNgQaL3vMAAAAAAAABAQd6YJYwHzrzoAAAAAAAAQEHemCWMB8686AAAAAAAAEBB3pgljAfO"
                        + "vOgAAAAAAAAAAAACAAAAAAAAT+dAAXK4PH1RewAAAAAAAAAAQAMG/goxtxUAAAAAAAAAAEAaLBRau/o4PMAAAAAAAABA"
                        + "GiwUWrv6ODzAAAAAAAAAQDXPZkucpdq80AAAAAAAAEA1z2ZLnKXavNAAAAAAAABANc9mS5yl2rzQAAAAAAAA");
        assertThat(history.estimate(List.of("w")).mean()).containsExactly(3);
        history.remove(TIME, Map.of("w", 4.0));
        assertThat(history.estimate(List.of("w")).mean()).containsExactly(2);
    }

    @Test
    void readsTheFieldsOfADay() {
        DayRules rules = DayRules.DEFAULT
                .withUnits(List.of(new DayRules.Unit(2, 1.5, null)))
                .withReserveMinutes(10)
                .withContingencies(new DayRules.Contingencies(false, List.of(4), true))
                .withPenalties(new DayRules.Penalties(3, 2, 1));
        GridSetup setup = new GridSetup(
                "ab",
                3,
                List.of(new Farm("w", 6, 80, true)),
                List.of(Demand.ofArea("l", 2)),
                List.of(),
                10,
                0.05,
                ModelChoice.named("calibrated"),
                GridSetup.Recourse.REDISPATCH,
                rules);
        Forecast forecast = new Forecast(TIME, TIME.plusSeconds(60), Map.of("w", 5.0), List.of(2), 1.1, Map.of(3, 7.5));
        Dispatch dispatch = new Dispatch(
                Status.OPTIMAL,
                null,
                99,
                Double.NaN,
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                null,
                new SolveStats(0, 0, false),
                List.of(new LinkPlan(1, 2, 3, 40)));
        KeptDispatch kept = new KeptDispatch(
                dispatch,
                0.05,
                false,
                6,
                false,
                List.of("w FROZEN"),
                new SurplusBand(-4, 5),
                new KeptDispatch.Basis(7, -8, "calibrated"));

        assertReads(
                GridEventCodec.CODEC,
                "BgQEYWIGAgJ3DEBUAAAAAAAAAgICbAR/+AAAAAAAAAIAQCQAAAAAAAA/qZmZmZmZmhRjYWxpYnJhdGVkf/gAAAAAAAB/"
                        + "+AAAAAAAABRSRURJU1BBVENIAgQ/+AAAAAAAAH/4AAAAAAAAQCQAAAAAAAAAAggCQAgAAAAAAABAAAAAAAAAAD/wAAAA"
                        + "AAAABm1wYw==",
                new NetworkUpdate(setup, "mpc"));
        assertReads(
                Stored.Interval.CODEC,
                "BIC+rsrvZsDntcrvZgICd0AUAAAAAAAAAgQ/8ZmZmZmZmgIGQB4AAAAAAACaAQYCEg==",
                new Stored.Interval(forecast, STAMP, new Origin(Topic.FORECASTS, 1, 9)));
        assertReads(
                KeptDispatch.CODEC,
                "Bg5PUFRJTUFMQFjAAAAAAAAAAAICBAZARAAAAAAAAD+pmZmZmZmaAEAYAAAAAAAAAAIQdyBGUk9aRU4CwBAAAAAAAABA"
                        + "FAAAAAAAAAIODxRjYWxpYnJhdGVk",
                kept);
    }

    private static <T> void assertReads(Codec<T> codec, String base64, T expected) {
        assertThat(decode(codec, base64)).isEqualTo(expected);
    }

    private static <T> T decode(Codec<T> codec, String base64) {
        return codec.decode(Base64.getDecoder().decode(base64));
    }
}
