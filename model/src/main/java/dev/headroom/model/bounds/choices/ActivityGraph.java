package dev.headroom.model.bounds.choices;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.Structure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A project's paths. One unit of flow leaves the first nodes, and what enters an inner node leaves it. */
public final class ActivityGraph implements Choices {
    private static final int LONGEST_CYCLE_SHOWN = 12;

    private final List<String> names = new ArrayList<>();
    private final List<List<Integer>> entering = new ArrayList<>();
    private final List<List<Integer>> leaving = new ArrayList<>();
    private final int[] from;
    private final int[] to;
    /** Each node comes after all that lead to it. */
    private final List<Integer> order = new ArrayList<>();

    public ActivityGraph(List<Structure.Link> activities) {
        Map<String, Integer> nodes = new HashMap<>();
        from = new int[activities.size()];
        to = new int[activities.size()];
        for (int j = 0; j < from.length; j++) {
            from[j] = nodes.computeIfAbsent(activities.get(j).from(), this::newNode);
            to[j] = nodes.computeIfAbsent(activities.get(j).to(), this::newNode);
            leaving.get(from[j]).add(j);
            entering.get(to[j]).add(j);
        }
        sort();
    }

    @Override
    public int items() {
        return from.length;
    }

    /** Row 0 is the flow that starts, and row {@code 1 + node} that node's balance. */
    @Override
    public double[] totals() {
        double[] totals = new double[1 + names.size()];
        totals[0] = 1;
        return totals;
    }

    @Override
    public List<Term> terms(int item) {
        Term out = new Term(entering.get(from[item]).isEmpty() ? 0 : 1 + from[item], 1);
        return leaving.get(to[item]).isEmpty() ? List.of(out) : List.of(out, new Term(1 + to[item], -1));
    }

    @Override
    public int[] best(double[] weight) {
        double[] longest = new double[names.size()];
        int[] via = new int[names.size()];
        int end = -1;
        for (int node : order) {
            via[node] = -1;
            for (int j : entering.get(node)) {
                if (via[node] < 0 || longest[from[j]] + weight[j] > longest[node]) {
                    longest[node] = longest[from[j]] + weight[j];
                    via[node] = j;
                }
            }
            if (leaving.get(node).isEmpty() && (end < 0 || longest[node] > longest[end])) {
                end = node;
            }
        }
        return IntStream.iterate(via[end], j -> j >= 0, j -> via[from[j]]).toArray();
    }

    /** Gives each path's activities in turn. Throw to end a list that grows too long. */
    public void forEachPath(Consumer<int[]> action) {
        Deque<int[]> open = new ArrayDeque<>();
        IntStream.range(0, from.length)
                .filter(j -> entering.get(from[j]).isEmpty())
                .forEach(j -> open.add(new int[] {j}));
        while (!open.isEmpty()) {
            int[] path = open.removeFirst();
            List<Integer> onward = leaving.get(to[path[path.length - 1]]);
            if (onward.isEmpty()) {
                action.accept(path);
            }
            for (int j : onward) {
                int[] longer = Arrays.copyOf(path, path.length + 1);
                longer[path.length] = j;
                open.addFirst(longer);
            }
        }
    }

    private int newNode(String name) {
        names.add(name);
        entering.add(new ArrayList<>());
        leaving.add(new ArrayList<>());
        return names.size() - 1;
    }

    private void sort() {
        int[] waitingFor = entering.stream().mapToInt(List::size).toArray();
        IntStream.range(0, names.size()).filter(node -> waitingFor[node] == 0).forEach(order::add);
        for (int next = 0; next < order.size(); next++) {
            for (int j : leaving.get(order.get(next))) {
                if (--waitingFor[to[j]] == 0) {
                    order.add(to[j]);
                }
            }
        }
        if (order.size() < names.size()) {
            throw new InvalidInputException(
                    "activities", "form the cycle " + cycle(waitingFor) + "; remove or reverse one of them");
        }
    }

    /** Every node that could not be sorted waits for another such node, so walking backwards must come round. */
    private String cycle(int[] waitingFor) {
        List<Integer> walk = new ArrayList<>();
        int node = IntStream.range(0, names.size())
                .filter(v -> waitingFor[v] > 0)
                .findFirst()
                .orElseThrow();
        while (!walk.contains(node)) {
            walk.add(node);
            node = entering.get(node).stream()
                    .map(j -> from[j])
                    .filter(v -> waitingFor[v] > 0)
                    .findFirst()
                    .orElseThrow();
        }
        walk.add(node);
        List<Integer> cycle = new ArrayList<>(walk.subList(walk.indexOf(node), walk.size()));
        Collections.reverse(cycle);
        String shown = cycle.stream().limit(LONGEST_CYCLE_SHOWN).map(names::get).collect(Collectors.joining(" -> "));
        return cycle.size() > LONGEST_CYCLE_SHOWN ? shown + " -> ..." : shown;
    }
}
