package dev.headroom.services.problem;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.bounds.PersistencyProblem;
import dev.headroom.model.bounds.PersistencyProblem.Sense;
import dev.headroom.model.bounds.Structure;
import dev.headroom.model.bounds.UncertainItem;
import dev.headroom.model.bounds.UncertainItem.Distribution;
import dev.headroom.model.bounds.ValueModel;
import dev.headroom.planning.json.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads what {@code persistency}, {@code project} and {@code assignment} problems say of their items' values. */
final class ValueFields {
    private static final List<String> TYPES = List.of("moments", "marginals", "logConcave");

    private record Model(String type, String known, boolean nonnegative, boolean relaxed) {}

    private final Fields problem;
    private final Model model;

    /** {@code ownGroups} are the further values of {@code model.known} that the kind has. */
    ValueFields(Fields problem, List<String> ownGroups) {
        this.problem = problem;
        List<String> known = Stream.of(List.of("variances"), ownGroups, List.of("group", "covariance"))
                .flatMap(List::stream)
                .toList();
        model = problem.object(
                "model",
                given -> new Model(
                        given.choice("type", TYPES, "moments"),
                        given.choice("known", known, "variances"),
                        given.flag("nonnegative", false),
                        given.flag("relaxed", false)),
                new Model("moments", "variances", false, false));
        if (!model.type.equals("moments") && !model.known.equals("variances")) {
            throw new InvalidInputException(
                    "model.known", model.known, "that is for the moments model, so leave it out");
        }
    }

    String known() {
        return model.known;
    }

    boolean relaxed() {
        return model.relaxed;
    }

    /** {@code groupByKnown} gives the item's group under each of the kind's own values of {@code model.known}. */
    UncertainItem item(Fields item, Map<String, String> groupByKnown) {
        item.ignore("id");
        if (item.has("weights") && !item.has("samples")) {
            throw new InvalidInputException("weights", "are given without samples; give both, or neither");
        }
        if (item.has("distribution") && !model.type.equals("marginals")) {
            throw new InvalidInputException(
                    "distribution", "is for the marginals model; give that model.type, or leave it out");
        }
        List<String> names = Arrays.stream(Distribution.values())
                .map(name -> name.name().toLowerCase(Locale.ROOT))
                .toList();
        return UncertainItem.BLANK
                .withMoments(item.optionalNumber("mean"), item.optionalNumber("sd"))
                .withSamples(numbers(item, "samples"), numbers(item, "weights"))
                .withDistribution(
                        item.has("distribution")
                                ? Distribution.valueOf(
                                        item.choice("distribution", names).toUpperCase(Locale.ROOT))
                                : null)
                .withGroup(groupByKnown.getOrDefault(model.known, item.optionalId("group")))
                .withAdjustment(item.optionalObject(
                        "adjust",
                        adjust -> new UncertainItem.Adjustment(adjust.number("cost"), adjust.optionalNumber("max"))));
    }

    PersistencyProblem problem(Structure structure, List<UncertainItem> items, Sense usual) {
        if (model.relaxed && !(structure instanceof Structure.Packing)) {
            throw new InvalidInputException("model.relaxed", "is for a packing; leave it out");
        }
        ValueModel known = switch (model.type.equals("moments") ? model.known : model.type) {
            case "marginals" -> ValueModel.MARGINALS;
            case "logConcave" -> ValueModel.LOG_CONCAVE;
            case "variances" -> ValueModel.VARIANCES;
            case "covariance" -> ValueModel.COVARIANCE;
            default -> ValueModel.GROUP;
        };
        return PersistencyProblem.of(structure, items, known)
                .withSense(Sense.valueOf(problem.choice("sense", List.of("max", "min"), usual.name())
                        .toUpperCase(Locale.ROOT)))
                .withNonnegative(model.nonnegative)
                .withCorrelations(CorrelationFields.read(problem))
                .withBudget(problem.optionalNumber("budget"))
                .withTarget(problem.optionalNumber("target"));
    }

    /** Whether it asks for no more than a project's or an assignment's own method gives, which takes larger problems. */
    boolean isPlain(PersistencyProblem read) {
        return read.model().readsMoments()
                && !model.known.equals("group")
                && read.sense() == Sense.MAX
                && !read.nonnegative()
                && read.budget() == null
                && read.target() == null
                && read.items().stream().allMatch(item -> item.adjustment() == null);
    }

    static List<Double> numbers(Fields fields, String name) {
        return fields.has(name) ? Arrays.stream(fields.numbers(name)).boxed().toList() : List.of();
    }
}
