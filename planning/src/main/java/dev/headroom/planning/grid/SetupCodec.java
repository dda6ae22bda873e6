package dev.headroom.planning.grid;

import dev.headroom.model.grid.DayRules;
import dev.headroom.model.grid.Demand;
import dev.headroom.model.grid.Farm;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.json.ModelChoice;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link GridSetup}. It is part of other values, whose versions say how much of it there is. */
public final class SetupCodec {
    private SetupCodec() {}

    public static void write(GridSetup setup, Encoder out) {
        out.text(setup.digest()).whole(setup.generatorRows());
        out.list(
                setup.wind(),
                farm -> out.text(farm.id())
                        .whole(farm.bus())
                        .number(farm.capacityMw())
                        .flag(farm.curtailable()));
        out.list(
                setup.loads(),
                load -> out.text(load.id())
                        .whole(Objects.requireNonNull(load.bus() != null ? load.bus() : load.area()))
                        .number(orNaN(load.reserveCost()))
                        .flag(load.bus() == null));
        out.list(
                setup.lineLimits(),
                limit -> out.whole(limit.from()).whole(limit.to()).number(limit.mw()));
        ModelChoice model = setup.model();
        out.number(setup.reserveCost()).number(setup.risk()).text(Objects.requireNonNullElse(model.type(), ""));
        out.number(orNaN(model.gamma1())).number(orNaN(model.gamma2()));
        out.text(setup.recourse() == null ? "" : setup.recourse().name());
        DayRules rules = setup.rules();
        out.list(
                rules.units(),
                unit -> out.whole(unit.index())
                        .number(orNaN(unit.rampPerMinute()))
                        .number(orNaN(unit.reserveCost())));
        out.number(rules.reserveMinutes());
        out.flag(rules.contingencies().allLines())
                .list(rules.contingencies().lines(), row -> out.whole(row))
                .flag(rules.contingencies().units());
        out.number(rules.penalties().unserved())
                .number(rules.penalties().reserve())
                .number(rules.penalties().outage());
    }

    /** The older form, without {@code dayFields}, has no capacities, areas, recourse or rules. */
    public static GridSetup read(Decoder in, boolean dayFields) {
        return new GridSetup(
                in.text(),
                in.count(),
                in.list(() -> farm(in, dayFields)),
                in.list(() -> load(in, dayFields)),
                in.list(() -> new LineLimit(in.count(), in.count(), in.number())),
                in.number(),
                in.number(),
                model(in),
                dayFields ? recourse(in.text()) : null,
                dayFields ? rules(in) : DayRules.DEFAULT);
    }

    private static Farm farm(Decoder in, boolean dayFields) {
        String id = in.text();
        int bus = in.count();
        double capacity = in.number();
        return dayFields ? new Farm(id, bus, capacity, in.flag()) : new Farm(id, bus, Double.POSITIVE_INFINITY, false);
    }

    private static Demand load(Decoder in, boolean dayFields) {
        String id = in.text();
        int place = in.count();
        Double reserveCost = orNull(in.number());
        return dayFields && in.flag()
                ? new Demand(id, null, place, reserveCost)
                : new Demand(id, place, null, reserveCost);
    }

    private static ModelChoice model(Decoder in) {
        String type = in.text();
        return ModelChoice.withGammas(type.isEmpty() ? null : type, orNull(in.number()), orNull(in.number()));
    }

    private static GridSetup.@Nullable Recourse recourse(String name) {
        return name.isEmpty() ? null : GridSetup.Recourse.valueOf(name);
    }

    private static DayRules rules(Decoder in) {
        return DayRules.DEFAULT
                .withUnits(in.list(() -> new DayRules.Unit(in.count(), orNull(in.number()), orNull(in.number()))))
                .withReserveMinutes(in.number())
                .withContingencies(new DayRules.Contingencies(in.flag(), in.list(in::count), in.flag()))
                .withPenalties(new DayRules.Penalties(in.number(), in.number(), in.number()));
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
