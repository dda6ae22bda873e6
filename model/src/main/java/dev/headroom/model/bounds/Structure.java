package dev.headroom.model.bounds;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The vectors x from which the best is taken once the items' values are seen. Items are named by their zero-based
 * positions. Later releases will add alternatives, so give a switch over them a default.
 */
public sealed interface Structure {
    /** The name that files use. */
    String type();

    /** An item that joins two things: the ends of a line or an activity, or a worker and a job. */
    record Link(String from, String to) {}

    /** 1 for exactly {@code count} items. */
    record Choice(int count) implements Structure {
        @Override
        public String type() {
            return "choice";
        }
    }

    /**
     * 0 or 1 for each item, within the limits.
     *
     * @param relaxed gives a bound that lists no solutions
     */
    record Packing(List<Capacity> limits, boolean relaxed) implements Structure {
        /** The chosen ones among these items may weigh {@code max} in all. */
        public record Capacity(List<Integer> items, List<Double> weights, double max) {
            public Capacity {
                items = List.copyOf(items);
                weights = List.copyOf(weights);
                Require.count("weights", weights.size(), items.size(), items.size());
                for (int k = 0; k < weights.size(); k++) {
                    Require.nonnegative("weights[" + k + "]", weights.get(k));
                }
                Require.nonnegative("max", max);
            }
        }

        public Packing {
            limits = List.copyOf(limits);
        }

        @Override
        public String type() {
            return "packing";
        }
    }

    /** 1 on any set of lines whose loss parts the source from the sink. */
    record Cut(List<Link> lines, String source, String sink, boolean twoWay) implements Structure {
        public Cut {
            lines = List.copyOf(lines);
        }

        @Override
        public String type() {
            return "cut";
        }
    }

    /** A permutation of 1 to n. */
    record Ranking() implements Structure {
        @Override
        public String type() {
            return "ranking";
        }
    }

    /** For each item, its cost at the period in which it starts. */
    record Starts(List<List<Double>> costs, List<Lag> lags) implements Structure {
        /** Item {@code later} starts at least this many periods after item {@code earlier}; they may be negative. */
        public record Lag(int earlier, int later, int periods) {}

        public Starts {
            costs = costs.stream().map(List::copyOf).toList();
            lags = List.copyOf(lags);
        }

        @Override
        public String type() {
            return "starts";
        }
    }

    /**
     * The prices of demands and of resources that prove the best revenue: a vertex of {@code x >= 0} and {@code x[demand] +
     * sum(amount * x[resource]) >= price}. An item that is no demand is a resource.
     */
    record Sales(List<Sale> demands) implements Structure {
        /** A unit of this item sells at {@code price}, and takes the given amounts of resources. */
        public record Sale(int item, double price, Map<Integer, Double> uses) {
            public Sale {
                Require.nonnegative("price", price);
                uses = Collections.unmodifiableMap(new TreeMap<>(uses));
                uses.values().forEach(amount -> Require.nonnegative("uses", amount));
            }
        }

        public Sales {
            demands = List.copyOf(demands);
        }

        @Override
        public String type() {
            return "sales";
        }
    }

    /** One of the given rows. */
    record Points(List<List<Double>> points) implements Structure {
        public Points {
            points = points.stream().map(List::copyOf).toList();
        }

        @Override
        public String type() {
            return "points";
        }
    }

    /** 1 on a path through a {@link Project}'s activities. */
    record Route(List<Link> activities) implements Structure {
        public Route {
            activities = List.copyOf(activities);
        }

        @Override
        public String type() {
            return "project";
        }
    }

    /** 1 on one of an {@link Assignment}'s largest matchings. Each pair links a worker to a job. */
    record Matching(List<Link> pairs) implements Structure {
        private static final int MOST_ON_A_SIDE = 200;

        public Matching {
            pairs = List.copyOf(pairs);
            Set<Link> seen = new HashSet<>();
            for (Link pair : pairs) {
                if (!seen.add(pair)) {
                    throw new InvalidInputException(
                            "pairs[" + seen.size() + "]",
                            pair.from() + ", " + pair.to(),
                            "that pair is repeated, so keep one");
                }
            }
            long workers = pairs.stream().map(Link::from).distinct().count();
            long jobs = pairs.stream().map(Link::to).distinct().count();
            if (Math.max(workers, jobs) > MOST_ON_A_SIDE) {
                throw new InvalidInputException(
                        "pairs",
                        "name " + workers + " workers and " + jobs + " jobs; give at most " + MOST_ON_A_SIDE
                                + " of each");
            }
        }

        @Override
        public String type() {
            return "assignment";
        }
    }
}
