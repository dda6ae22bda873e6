package dev.headroom.services.problem;

import dev.headroom.model.bounds.Assignment;
import dev.headroom.model.bounds.Bound;
import dev.headroom.model.bounds.Order;
import dev.headroom.model.bounds.Project;
import dev.headroom.model.bounds.Stock;
import dev.headroom.planning.bounds.BoundPlanner;
import dev.headroom.planning.json.Fields;
import java.util.List;
import java.util.Locale;

/** The readers of {@code project}, {@code assignment} and {@code stock} problems. */
final class BoundKinds {
    private BoundKinds() {}

    static ProblemKind project() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            Project project = new Project(
                    fields.objects("activities", BoundKinds::activity),
                    known(fields, Project.Known.VARIANCES),
                    CorrelationFields.read(fields));
            return deadline -> planner.plan(project, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    static ProblemKind assignment() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            Assignment assignment = new Assignment(
                    fields.objects("pairs", BoundKinds::pair),
                    known(fields, Assignment.Known.VARIANCES),
                    CorrelationFields.read(fields));
            return deadline -> planner.plan(assignment, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    static ProblemKind stock() {
        BoundPlanner planner = new BoundPlanner();
        return (fields, source) -> {
            Stock stock = new Stock(
                    fields.objects("items", BoundKinds::item),
                    fields.optionalNumber("budget"),
                    CorrelationFields.read(fields));
            return deadline -> planner.plan(stock, deadline).either(BoundKinds::result, ProblemResult::refused);
        };
    }

    private static Project.Activity activity(Fields activity) {
        activity.ignore("id");
        return new Project.Activity(
                activity.id("from"), activity.id("to"), activity.number("mean"), activity.number("sd"));
    }

    private static Assignment.Pair pair(Fields pair) {
        return new Assignment.Pair(pair.id("worker"), pair.id("job"), pair.number("mean"), pair.number("sd"));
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

    private static <E extends Enum<E>> E known(Fields problem, E fallback) {
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> names = choices.stream()
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return problem.object(
                "model",
                model -> model.has("known") ? choices.get(names.indexOf(model.choice("known", names))) : fallback,
                fallback);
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
