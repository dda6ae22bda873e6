package dev.headroom.model.bounds.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The mixtures of a structure's solutions, as chances from 0 to 1 (the columns) that meet linear rows. Items form groups,
 * and a group's part of x is its pattern. A column may set some groups' patterns. A pattern's chance is the sum of the
 * columns that set it, and a group that has a base pattern takes it whenever no column sets another.
 *
 * <p>Every pattern has a chance above 0 in some mixture. Otherwise the worst case of moments would not be attained.
 */
public final class Hull {
    /** The sum over the columns equals the total, or is at most that. */
    public record Row(double total, boolean exact) {}

    /** A column's coefficient in a row. */
    public record Entry(int row, double coefficient) {}

    /** A pattern of a group, by its place among that group's. */
    public record Setting(int group, int pattern) {}

    /** One chance. */
    public final class Column {
        public final List<Entry> entries = new ArrayList<>(2);
        public final List<Setting> settings = new ArrayList<>(1);

        Column in(int row, double coefficient) {
            entries.add(new Entry(row, coefficient));
            return this;
        }

        Column sets(int group, double... pattern) {
            settings.add(new Setting(group, place(group, pattern)));
            return this;
        }
    }

    /** Each group's items, in rising order. */
    public final List<int[]> groups;

    public final List<Row> rows = new ArrayList<>();
    public final List<Column> columns = new ArrayList<>();

    private final List<List<double[]>> patterns = new ArrayList<>();
    private final List<Map<List<Double>, Integer>> places = new ArrayList<>();
    private final int[] base;

    Hull(List<int[]> groups) {
        this.groups = groups;
        base = new int[groups.size()];
        Arrays.fill(base, -1);
        for (int g = 0; g < base.length; g++) {
            patterns.add(new ArrayList<>());
            places.add(new HashMap<>());
        }
    }

    public List<double[]> patterns(int group) {
        return patterns.get(group);
    }

    /** The place of the group's base pattern, or -1 if its columns always set one. */
    public int base(int group) {
        return base[group];
    }

    /** By group and pattern, from the columns' chances. */
    public double[][] patternChances(double[] chances) {
        double[][] byPattern = new double[groups.size()][];
        Arrays.setAll(byPattern, g -> new double[patterns(g).size()]);
        for (int c = 0; c < chances.length; c++) {
            for (Setting setting : columns.get(c).settings) {
                byPattern[setting.group][setting.pattern] += chances[c];
            }
        }
        for (int g = 0; g < base.length; g++) {
            if (base[g] >= 0) {
                byPattern[g][base[g]] +=
                        Math.max(0, 1 - Arrays.stream(byPattern[g]).sum());
            }
        }
        return byPattern;
    }

    void setBase(int group, double... pattern) {
        base[group] = place(group, pattern);
    }

    int exactly(double total) {
        rows.add(new Row(total, true));
        return rows.size() - 1;
    }

    int atMost(double total) {
        rows.add(new Row(total, false));
        return rows.size() - 1;
    }

    Column column() {
        Column column = new Column();
        columns.add(column);
        return column;
    }

    private int place(int group, double[] pattern) {
        // Adding 0 makes a negative zero positive.
        return places.get(group)
                .computeIfAbsent(Arrays.stream(pattern).mapToObj(x -> x + 0.0).toList(), key -> {
                    patterns(group).add(pattern);
                    return patterns(group).size() - 1;
                });
    }
}
