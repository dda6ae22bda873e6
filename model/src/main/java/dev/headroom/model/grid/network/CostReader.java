package dev.headroom.model.grid.network;

import dev.headroom.model.grid.matlab.TableRow;
import dev.headroom.model.grid.network.Cost.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a row of {@code mpc.gencost}. Values past those that NCOST counts are padding. */
final class CostReader {
    private static final int FIRST_VALUE = 5;
    private static final int MOST_VALUES = 200;

    /** Rounding may lift a point of a straight cost this far: a cent, and a thousandth of the curve's rise. */
    private static final double ROUNDING = 0.01;

    private static final double ROUNDING_PER_RISE = 1e-3;

    private CostReader() {}

    private record Point(double mw, double cost) {
        Piece to(Point next) {
            double slope = (next.cost - cost) / (next.mw - mw);
            return new Piece(slope, cost - slope * mw);
        }
    }

    static Cost read(TableRow row) {
        int model = row.whole(1, "MODEL");
        int count = row.whole(4, "NCOST");
        if (count > MOST_VALUES) {
            throw row.refused("NCOST", count, "give at most " + MOST_VALUES);
        }
        return switch (model) {
            case 1 -> piecewise(row, count);
            case 2 -> polynomial(row, count);
            default -> throw row.refused("MODEL", model, "give 1 for piecewise linear or 2 for polynomial");
        };
    }

    private static Cost polynomial(TableRow row, int count) {
        double[] byPower = new double[3];
        for (int power = 0; power < count; power++) {
            String name = "the coefficient of power " + power;
            double coefficient = row.number(FIRST_VALUE + count - 1 - power, name);
            if (power < byPower.length) {
                byPower[power] = coefficient;
            } else if (coefficient != 0) {
                throw row.refused(name, coefficient, "give a cost that is at most quadratic, or piecewise linear");
            }
        }
        if (byPower[2] < -1e-12) {
            throw row.refused("the coefficient of power 2", byPower[2], "this cost is not convex, so give 0 or more");
        }
        return new Cost(Math.max(byPower[2], 0), List.of(new Piece(byPower[1], byPower[0])));
    }

    private static Cost piecewise(TableRow row, int count) {
        if (count == 0) {
            throw row.refused("NCOST", count, "give the number of points");
        }
        List<Point> points = points(row, count);
        Cost cost = new Cost(0, lowerHull(points));
        var range = points.stream().mapToDouble(Point::cost).summaryStatistics();
        for (Point point : points) {
            double above = point.cost - cost.at(point.mw);
            if (above > ROUNDING + ROUNDING_PER_RISE * (range.getMax() - range.getMin())) {
                throw row.refused(String.format(
                        Locale.ROOT,
                        "is not convex: the cost of generator %d at %s MW lies %.4g above the line between"
                                + " its neighbours; give slopes that never fall",
                        row.index(),
                        point.mw,
                        above));
            }
        }
        return cost;
    }

    private static List<Point> points(TableRow row, int count) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String name = "the MW of point " + (i + 1);
            Point point = new Point(
                    row.number(FIRST_VALUE + 2 * i, name),
                    row.number(FIRST_VALUE + 2 * i + 1, "the cost of point " + (i + 1)));
            Point before = i == 0 ? null : points.get(points.size() - 1);
            if (before == null || point.mw > before.mw + 1e-9) {
                points.add(point);
            } else if (!point.equals(before)) {
                throw row.refused(name, point.mw, "give points in rising order of MW");
            }
        }
        return points;
    }

    private static List<Piece> lowerHull(List<Point> points) {
        List<Point> corners = new ArrayList<>(List.of(points.get(0)));
        List<Piece> pieces = new ArrayList<>();
        for (Point point : points.subList(1, points.size())) {
            Piece piece = corners.get(pieces.size()).to(point);
            while (!pieces.isEmpty()
                    && piece.slope() <= pieces.get(pieces.size() - 1).slope() + 1e-9) {
                corners.remove(pieces.size());
                pieces.remove(pieces.size() - 1);
                piece = corners.get(pieces.size()).to(point);
            }
            corners.add(point);
            pieces.add(piece);
        }
        return pieces.isEmpty() ? List.of(new Piece(0, points.get(0).cost)) : pieces;
    }
}
