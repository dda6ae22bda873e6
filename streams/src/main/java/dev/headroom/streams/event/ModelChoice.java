package dev.headroom.streams.event;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.uncertainty.Ambiguity;
import org.jspecify.annotations.Nullable;

/** A shift's {@code model}. What is given is used as given, and the rest follows the data. */
public record ModelChoice(
        @Nullable String type,
        @Nullable Integer blockSize,
        @Nullable Double gamma1,
        @Nullable Double gamma2,
        @Nullable Double robustness,
        @Nullable Integer maxConsecutiveNoShows,
        @Nullable Double cvarLevel) {

    public static final ModelChoice DEFAULT = of("balanced");

    public ModelChoice {
        // The models' own records hold the limits on each figure.
        Ambiguity ambiguity = new Ambiguity(or(gamma1, 0.0), or(gamma2, 1.0));
        AppointmentModel.Moments moments = new AppointmentModel.Moments(or(blockSize, 2), ambiguity);
        named(type, new AppointmentModel.Balanced(moments, or(robustness, 0.0)), maxConsecutiveNoShows, cvarLevel);
    }

    public static ModelChoice of(String type) {
        return new ModelChoice(type, null, null, null, null, null, null);
    }

    /** Every figure of a model, as a schedule reports it. */
    public static ModelChoice describing(AppointmentModel model) {
        if (model instanceof AppointmentModel.Range range) {
            return new ModelChoice(
                    model.type(), null, null, null, null, range.maxConsecutiveNoShows(), range.cvarLevel());
        }
        if (model instanceof AppointmentModel.Balanced balanced) {
            return describing(model.type(), balanced.moments(), balanced.robustness());
        }
        return model instanceof AppointmentModel.Moments moments
                ? describing(model.type(), moments, null)
                : of(model.type());
    }

    private static ModelChoice describing(String type, AppointmentModel.Moments moments, @Nullable Double robustness) {
        Ambiguity set = moments.ambiguity();
        return new ModelChoice(type, moments.blockSize(), set.gamma1(), set.gamma2(), robustness, null, null);
    }

    static ModelChoice from(Fields fields) {
        return new ModelChoice(
                fields.optional("type", fields::text),
                fields.optional("blockSize", fields::whole),
                fields.optional("gamma1", fields::number),
                fields.optional("gamma2", fields::number),
                fields.optional("robustness", fields::number),
                fields.optional("maxConsecutiveNoShows", fields::whole),
                fields.optional("cvarLevel", fields::number));
    }

    /** This choice, with what it leaves out taken from {@code defaults}. */
    public ModelChoice over(ModelChoice defaults) {
        return new ModelChoice(
                type != null ? type : defaults.type,
                blockSize != null ? blockSize : defaults.blockSize,
                gamma1 != null ? gamma1 : defaults.gamma1,
                gamma2 != null ? gamma2 : defaults.gamma2,
                robustness != null ? robustness : defaults.robustness,
                maxConsecutiveNoShows != null ? maxConsecutiveNoShows : defaults.maxConsecutiveNoShows,
                cvarLevel != null ? cvarLevel : defaults.cvarLevel);
    }

    /** The moment model that gives the worst case of a schedule whose own model has none. */
    public AppointmentModel.Moments moments(Ambiguity learned) {
        return new AppointmentModel.Moments(
                or(blockSize, 2), new Ambiguity(or(gamma1, learned.gamma1()), or(gamma2, learned.gamma2())));
    }

    public AppointmentModel resolve(Ambiguity learned, double learnedRobustness) {
        var balanced = new AppointmentModel.Balanced(moments(learned), or(robustness, learnedRobustness));
        return named(type, balanced, maxConsecutiveNoShows, cvarLevel);
    }

    private static AppointmentModel named(
            @Nullable String type, AppointmentModel.Balanced balanced, @Nullable Integer run, @Nullable Double level) {
        AppointmentModel range = new AppointmentModel.Range(run, or(level, 0.0));
        return switch (or(type, "balanced")) {
            case "balanced" -> balanced;
            case "moments" -> balanced.moments();
            case "scenarios" -> new AppointmentModel.Scenarios();
            case "chain" -> new AppointmentModel.Chain();
            case "range" -> range;
            case "marginals" -> new AppointmentModel.Marginals();
            default ->
                throw new InvalidInputException(
                        "type", type, "give balanced, moments, scenarios, chain, range or marginals");
        };
    }

    private static <T> T or(@Nullable T given, T otherwise) {
        return given != null ? given : otherwise;
    }
}
