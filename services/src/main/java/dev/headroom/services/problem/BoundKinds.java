package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.Require;
import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Order;
import dev.headroom.model.bounds.PersistencyBound;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.PersistencyProblem.Sense;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.bounds.Stock;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.Structure.Link;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.planning.bounds.BoundPlanner;
import dev.headroom.planning.json.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The readers of {@code project}, {@code assignment}, {@code stock} and {@code persistency} problems. */
final class BoundKinds {
    private BoundKinds() {}

    static ProblemKind project() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            ValueFields values = new ValueFields(fields, List.of("incoming", "outgoing"));
            List<Link> links = new ArrayList<>();
            List<UncertainItem> items = fields.objects("activities", activity -> {
                Link link = new Link(activity.id("from"), activity.id("to"));
                links.add(link);
                return values.item(duration(activity), Map.of("incoming", link.to(), "outgoing", link.from()));
            });
            PersistencyProblem general = values.problem(new Structure.Route(links), items, Sense.MAX);
            if (!values.isPlain(general)) {
                return solving(planner, general);
            }
            Project project = new Project(
                    plain(
                            general,
                            "activities",
                            (j, mean, sd) -> new Project.Activity(
                                    links.get(j).from(), links.get(j).to(), mean, sd)),
                    Project.Known.valueOf(values.known().toUpperCase(Locale.ROOT)),
                    general.correlations());
            return deadline -> planner.plan(project, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    static ProblemKind assignment() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            ValueFields values = new ValueFields(fields, List.of("worker", "job"));
            List<Link> links = new ArrayList<>();
            List<UncertainItem> items = fields.objects("pairs", pair -> {
                Link link = new Link(pair.id("worker"), pair.id("job"));
                links.add(link);
                return values.item(pair, Map.of("worker", link.from(), "job", link.to()));
            });
            PersistencyProblem general = values.problem(new Structure.Matching(links), items, Sense.MAX);
            if (!values.isPlain(general) || general.model() == ValueModel.COVARIANCE) {
                return solving(planner, general);
            }
            Assignment assignment = new Assignment(
                    plain(
                            general,
                            "pairs",
                            (j, mean, sd) -> new Assignment.Pair(
                                    links.get(j).from(), links.get(j).to(), mean, sd)),
                    Assignment.Known.valueOf(values.known().toUpperCase(Locale.ROOT)),
                    general.correlations());
            return deadline -> planner.plan(assignment, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    static ProblemKind stock() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            Stock stock = new Stock(
                            fields.objects("items", BoundKinds::item),
                            fields.optionalNumber("budget"),
                            CorrelationFields.read(fields))
                    .withNonnegative(fields.object("model", BoundKinds::rulesOutNegativeDemand, false));
            return deadline -> planner.plan(stock, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    static ProblemKind persistency() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            ValueFields values = new ValueFields(fields, List.of());
            StructureFields structure = new StructureFields(fields);
            List<UncertainItem> items = fields.objects("items", item -> {
                structure.readItem(item);
                return values.item(item, Map.of());
            });
            return solving(
                    planner, values.problem(structure.structure(values.relaxed()), items, structure.usualSense()));
        };
    }

    private static Problem solving(BoundPlanner planner, PersistencyProblem problem) {
        return deadline ->
                planner.plan(problem, deadline).either(bound -> result(problem, bound), ProblemResult::refused);
    }

    private interface OfMoments<T> {
        T of(int position, double mean, double sd);
    }

    private static <T> List<T> plain(PersistencyProblem problem, String field, OfMoments<T> entry) {
        List<T> entries = new ArrayList<>();
        for (UncertainItem item : problem.items()) {
            if (item.mean() == null || item.sd() == null) {
                throw new InvalidInputException(
                        field + "[" + entries.size() + "]." + (item.mean() == null ? "mean" : "sd"),
                        null,
                        "give a number, or use samples with the model.type marginals");
            }
            entries.add(entry.of(entries.size(), item.mean(), item.sd()));
        }
        return entries;
    }

    private static Fields duration(Fields activity) {
        Require.nonnegative("mean", activity.number("mean", 0));
        return activity;
    }

    private static boolean rulesOutNegativeDemand(Fields model) {
        model.choice("type", List.of("moments"), "moments");
        return model.flag("nonnegative", false);
    }

    private static Stock.Item item(Fields item) {
        item.ignore("id");
        return new Stock.Item(
                item.optionalId("group"),
                item.number("mean"),
                item.number("sd"),
                item.number("cost"),
                item.number("price"),
                item.number("salvage", 0),
                item.number("shortage", 0));
    }

    private static ProblemResult result(PersistencyProblem problem, PersistencyBound bound) {
        ProblemResult result =
                ProblemResult.of(bound.status(), bound.message(), bound.objective(), bound.gap(), bound.solve());
        if (!bound.status().hasPlan()) {
            return result;
        }
        boolean adjusted = problem.items().stream().anyMatch(item -> item.adjustment() != null);
        return result.with("persistency", bound.persistency())
                .with("adjustments", adjusted ? bound.adjustments() : null)
                .with("bound", adjusted ? bound.bound() : null);
    }

    private static ProblemResult result(Bound bound) {
        return ProblemResult.of(bound.status(), null, bound.objective(), bound.gap(), bound.solve())
                .with("persistency", bound.persistency());
    }

    private static ProblemResult result(Order order) {
        return ProblemResult.of(order.status(), order.message(), order.objective(), order.gap(), order.solve())
                .with("quantities", order.quantities());
    }
}
