package dev.headroom.planning.grid;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.grid.LineLimit;
import dev.headroom.model.grid.Load;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import dev.headroom.planning.codec.Decoder;
import dev.headroom.planning.codec.Encoder;
import dev.headroom.planning.json.ModelChoice;
import dev.headroom.planning.json.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All of a network event but the case's text, which is large and is kept apart under its {@code digest}. */
public record GridSetup(
        String digest,
        int generatorRows,
        List<Point> wind,
        List<Point> loads,
        List<LineLimit> lineLimits,
        double reserveCost,
        double risk,
        ModelChoice model) {

    /** A wind farm or a load; only a flexible load has a {@code reserveCost}. */
    public record Point(String id, int bus, @Nullable Double reserveCost) {}

    /** Every name that a forecast or a reading may use. */
    public List<String> points() {
        List<String> points = new ArrayList<>();
        wind.forEach(farm -> points.add(farm.id));
        for (Point load : loads) {
            points.add(load.id);
            if (load.reserveCost != null) {
                points.addAll(List.of(Load.minPoint(load.id), Load.maxPoint(load.id)));
            }
        }
        return points;
    }

    public boolean wantsScenarios() {
        return "scenarios".equals(model.type());
    }

    /** A grid that wants scenarios is planned on moments until it has the history for them. */
    public RiskModel riskModel(Ambiguity fromData) {
        return wantsScenarios() ? new RiskModel.Moments(model.ambiguity(fromData)) : model.riskModel(fromData);
    }

    public InvalidInputException unknown(String field, String point) {
        List<String> points = points();
        String hint = Spelling.nearest(point, points)
                .map(nearest -> "did you mean \"" + nearest + "\"?")
                .orElse("add it to the network's wind or loads first");
        return new InvalidInputException(field, point, "the grid's network has no such point: " + hint);
    }

    /** Refuses a forecast that does not fit this network. */
    public void check(Forecast forecast) {
        List<String> points = points();
        for (String point : forecast.values().keySet()) {
            if (!points.contains(point)) {
                throw unknown("a point in values", point);
            }
        }
        forecast.offline().forEach(row -> Require.between("a generator in offline", row, 1, generatorRows));
        for (Point load : loads) {
            Double min = forecast.values().get(Load.minPoint(load.id));
            Double max = forecast.values().get(Load.maxPoint(load.id));
            if (load.reserveCost != null && min != null && max != null && min > max) {
                throw new InvalidInputException(
                        "values." + Load.minPoint(load.id), min, "give no more than its max, which is " + max);
            }
        }
    }

    public void write(Encoder out) {
        out.text(digest).whole(generatorRows);
        for (List<Point> points : List.of(wind, loads)) {
            out.list(points, point -> out.text(point.id).whole(point.bus).number(orNaN(point.reserveCost)));
        }
        out.list(lineLimits, limit -> out.whole(limit.from()).whole(limit.to()).number(limit.mw()));
        out.number(reserveCost).number(risk).text(Objects.requireNonNullElse(model.type(), ""));
        out.number(orNaN(model.gamma1())).number(orNaN(model.gamma2()));
    }

    public static GridSetup read(Decoder in) {
        return new GridSetup(
                in.text(),
                in.count(),
                readPoints(in),
                readPoints(in),
                in.list(() -> new LineLimit(in.count(), in.count(), in.number())),
                in.number(),
                in.number(),
                readModel(in));
    }

    private static List<Point> readPoints(Decoder in) {
        return in.list(() -> new Point(in.text(), in.count(), orNull(in.number())));
    }

    private static ModelChoice readModel(Decoder in) {
        String type = in.text();
        return new ModelChoice(
                type.isEmpty() ? null : type, null, orNull(in.number()), orNull(in.number()), null, null, null);
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
