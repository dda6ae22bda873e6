package dev.headroom.model.surgery.search;

import dev.headroom.model.budget.Budget;
import dev.headroom.model.surgery.pricing.RoomGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * The linear program that mixes the known patterns so that each free case is covered once.
 *
 * <p>Its duals are the prices at which the Lagrangian looks best, judged by those patterns alone. A case may be left
 * short or covered twice at a price, which confines the duals to a box and keeps them from swinging.
 */
final class Master {
    /** A pattern's share in the mix. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Share(RoomGroup group, int[] cases, double amount) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Entry(RoomGroup group, int[] cases, Simplex.Column column) {}

    private static final int COLUMNS_PER_ROW = 6;
    private static final int BEQUEATHED_PER_ROW = 3;

    private final SearchNode branch;
    private final List<RoomGroup> groups;
    private final int[] cases;
    private final int[] rowOfCase;
    private final int mostRow;
    private final int fewestRow;
    private final double[] rightSide;
    private final Simplex simplex;
    private final Simplex.Column[] surplus;
    private final List<Entry> entries = new ArrayList<>();

    Master(SearchNode branch, List<RoomGroup> groups, Budget budget) {
        this.branch = branch;
        this.groups = groups;
        cases = branch.unassigned();
        rowOfCase = new int[branch.indexed.cases];
        mostRow = cases.length + groups.size();
        fewestRow = mostRow + 1;
        rightSide = new double[fewestRow + 1];
        for (int row = 0; row < cases.length; row++) {
            rowOfCase[cases[row]] = row;
            rightSide[row] = 1;
        }
        for (int g = 0; g < groups.size(); g++) {
            rightSide[cases.length + g] = groups.get(g).rooms.length;
        }
        rightSide[mostRow] = branch.mostRooms;
        rightSide[fewestRow] = branch.fewestRooms;
        simplex = new Simplex(perturbed(), budget);
        surplus = new Simplex.Column[cases.length];
        Arrays.setAll(surplus, row -> simplex.add(new int[] {row}, -1, 0));
        simplex.add(new int[] {fewestRow}, -1, 0);
        inherit();
    }

    /** Adds each group's latest set, and says whether any of them would improve the mix. */
    boolean addLatest(double tolerance) {
        boolean improves = false;
        for (int g = 0; g < groups.size(); g++) {
            improves |= simplex.reducedCost(add(g, groups.get(g).lastBest)) < -tolerance;
        }
        return improves;
    }

    /** Finds the best prices within {@code radius} of {@code centre}, and returns the value that they promise. */
    double optimise(double[] centre, double radius, double ceiling, double tolerance) {
        double prohibitive = ceiling;
        for (int row = 0; row < cases.length; row++) {
            simplex.unit(row).cost = centre[cases[row]] + radius;
            surplus[row].cost = radius - centre[cases[row]];
            prohibitive += Math.abs(centre[cases[row]]) + radius;
        }
        for (int g = 0; g < groups.size(); g++) {
            simplex.unit(cases.length + g).cost = groups.get(g).open ? 4 * prohibitive : 0;
        }
        simplex.unit(fewestRow).cost = 2 * prohibitive;
        simplex.optimise(tolerance);
        if (entries.size() > 2 * COLUMNS_PER_ROW * rightSide.length) {
            List<Entry> worst = ranked().subList(COLUMNS_PER_ROW * rightSide.length, entries.size());
            simplex.remove(worst.stream().map(Entry::column).collect(Collectors.toSet()));
            worst.clear();
        }
        double value = 0;
        for (int row = 0; row < rightSide.length; row++) {
            value += rightSide[row] * simplex.dual(row);
        }
        return value;
    }

    double[] prices() {
        double[] prices = branch.prices.clone();
        for (int row = 0; row < cases.length; row++) {
            prices[cases[row]] = simplex.dual(row);
        }
        return prices;
    }

    /** Whether the mix covers each case once, so that no prices at all can promise more. */
    boolean covers() {
        for (int row = 0; row < cases.length; row++) {
            if (simplex.value(simplex.unit(row)) + simplex.value(surplus[row]) > FractionalAllocation.NEGLIGIBLE) {
                return false;
            }
        }
        return true;
    }

    FractionalAllocation mix() {
        List<Share> shares = new ArrayList<>();
        for (Entry entry : entries) {
            if (simplex.value(entry.column) > FractionalAllocation.NEGLIGIBLE / 10) {
                shares.add(new Share(entry.group, entry.cases, simplex.value(entry.column)));
            }
        }
        return new FractionalAllocation(branch, groups, shares);
    }

    /** The patterns most likely to serve the branch's children. */
    List<SearchNode.Pattern> bequest() {
        return ranked().stream()
                .limit((long) BEQUEATHED_PER_ROW * rightSide.length)
                .map(entry -> new SearchNode.Pattern(entry.group.first(), entry.cases))
                .toList();
    }

    private List<Entry> ranked() {
        entries.sort(Comparator.comparingDouble(
                entry -> simplex.isBasic(entry.column) ? Double.NEGATIVE_INFINITY : simplex.reducedCost(entry.column)));
        return entries;
    }

    private void inherit() {
        IndexedRoomProblem indexed = branch.indexed;
        for (int g = 0; g < groups.size(); g++) {
            RoomGroup group = groups.get(g);
            for (SearchNode.Pattern pattern : branch.patterns) {
                if (indexed.twin[pattern.room()] == indexed.twin[group.first()]) {
                    int[] adapted = group.adapt(pattern.cases());
                    if (indexed.fits(adapted, group.first())) {
                        add(g, adapted);
                    }
                }
            }
        }
    }

    private Simplex.Column add(int g, int[] members) {
        RoomGroup group = groups.get(g);
        int[] rows = new int[members.length - group.fixed.length + 3];
        int size = 0;
        for (int j : members) {
            if (branch.assignment[j] == IndexedRoomProblem.NOWHERE) {
                rows[size++] = rowOfCase[j];
            }
        }
        rows[size] = cases.length + g;
        rows[size + 1] = mostRow;
        rows[size + 2] = fewestRow;
        Simplex.Column column = simplex.add(rows, 1, branch.indexed.cost(group.first(), members));
        entries.add(new Entry(group, members, column));
        return column;
    }

    /** Partitioning programs are so degenerate that the simplex method stalls on the exact right side. */
    private double[] perturbed() {
        SplittableRandom random = new SplittableRandom(1);
        double[] perturbed = rightSide.clone();
        for (int row = 0; row < mostRow; row++) {
            perturbed[row] += (row < cases.length ? -1e-7 : 1e-8) * (1 + random.nextDouble());
        }
        perturbed[mostRow] += 3e-8 * groups.size();
        return perturbed;
    }
}
