package dev.headroom.planning.json;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.clinic.AppointmentModel;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.RiskModel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@code model} object as it was given. What it leaves out is filled in later, from defaults or from the data. */
public record ModelChoice(
        @Nullable String type,
        @Nullable Integer blockSize,
        @Nullable Double gamma1,
        @Nullable Double gamma2,
        @Nullable Double robustness,
        @Nullable Integer maxConsecutiveNoShows,
        @Nullable Double cvarLevel,
        @Nullable Boolean nonnegative,
        @Nullable Integer reach,
        @Nullable Double coverage) {
    public static final ModelChoice UNSET = named(null);

    public static final String CALIBRATED = "calibrated";

    private static final List<String> APPOINTMENT_TYPES =
            List.of("moments", "scenarios", "balanced", "chain", "covariance", "range", "marginals");

    public ModelChoice {
        // The models' own constructors know the ranges.
        var moments = new AppointmentModel.Moments(
                        Objects.requireNonNullElse(blockSize, 1),
                        new Ambiguity(Objects.requireNonNullElse(gamma1, 0.0), Objects.requireNonNullElse(gamma2, 1.0)))
                .withNonnegative(Boolean.TRUE.equals(nonnegative));
        var unusedBalanced = new AppointmentModel.Balanced(moments, Objects.requireNonNullElse(robustness, 0.0));
        var unusedRange = new AppointmentModel.Range(maxConsecutiveNoShows, Objects.requireNonNullElse(cvarLevel, 0.0))
                .withCoverage(coverage);
        var unusedCovariance = AppointmentModel.Covariance.EVERY_PAIR.withReach(reach);
    }

    public static ModelChoice named(@Nullable String type) {
        return withGammas(type, null, null);
    }

    public static ModelChoice withGammas(@Nullable String type, @Nullable Double gamma1, @Nullable Double gamma2) {
        return new ModelChoice(type, null, gamma1, gamma2, null, null, null, null, null, null);
    }

    /** The choice that names this model in full. The {@code bound} is the model itself, or the moments behind its scenarios. */
    public static ModelChoice of(AppointmentModel model, AppointmentModel bound) {
        String type = model.type();
        if (bound instanceof AppointmentModel.Moments moments) {
            Double robustness = model instanceof AppointmentModel.Balanced balanced ? balanced.robustness() : null;
            Ambiguity set = moments.ambiguity();
            return new ModelChoice(
                    type,
                    moments.blockSize(),
                    set.gamma1(),
                    set.gamma2(),
                    robustness,
                    null,
                    null,
                    moments.nonnegative() ? true : null,
                    null,
                    null);
        }
        if (model instanceof AppointmentModel.Covariance known) {
            return new ModelChoice(
                    type, null, null, null, null, null, null, known.nonnegative() ? true : null, known.reach(), null);
        }
        return model instanceof AppointmentModel.Range range
                ? new ModelChoice(
                        type,
                        null,
                        null,
                        null,
                        null,
                        range.maxConsecutiveNoShows(),
                        range.cvarLevel(),
                        null,
                        null,
                        range.coverage())
                : named(type);
    }

    public static ModelChoice forAppointments(Fields model) {
        ModelChoice choice = new ModelChoice(
                model.has("type") ? model.choice("type", APPOINTMENT_TYPES) : null,
                model.optionalInteger("blockSize"),
                model.optionalNumber("gamma1"),
                model.optionalNumber("gamma2"),
                model.optionalNumber("robustness"),
                model.optionalInteger("maxConsecutiveNoShows"),
                model.optionalNumber("cvarLevel"),
                model.has("nonnegative") ? model.flag("nonnegative", false) : null,
                model.optionalInteger("reach"),
                model.optionalNumber("coverage"));
        return choice.type == null ? choice : choice.readAs(choice.type);
    }

    /** Refuses a field that the type has no use for, and that would change the plan if it had. */
    public ModelChoice readAs(String used) {
        refuseIf(
                Boolean.TRUE.equals(nonnegative) && used.equals("chain"),
                "nonnegative",
                used,
                "moments, balanced or covariance");
        refuseIf(gamma1 != null && used.equals("covariance"), "gamma1", used, "moments or balanced");
        refuseIf(gamma2 != null && used.equals("covariance"), "gamma2", used, "moments or balanced");
        refuseIf(reach != null && !used.equals("covariance"), "reach", used, "covariance");
        refuseIf(coverage != null && !used.equals("range"), "coverage", used, "range");

        return this;
    }

    private static void refuseIf(boolean refused, String field, String used, String able) {
        if (refused) {
            throw new InvalidInputException(
                    field, "cannot be used with the " + used + " model; use " + able + ", or leave it out");
        }
    }

    public static ModelChoice forRooms(Fields model) {
        return chanceConstrained(model, List.of("moments", "unimodal", "gaussian", "scenarios"));
    }

    public static ModelChoice forSurgeryLists(Fields model) {
        return chanceConstrained(model, List.of(CALIBRATED, "moments", "unimodal", "gaussian"));
    }

    public static ModelChoice forDispatch(Fields model) {
        return chanceConstrained(model, List.of("moments", "unimodal", "gaussian", "scenarios", CALIBRATED));
    }

    @JsonIgnore
    public boolean isCalibrated() {
        return CALIBRATED.equals(type);
    }

    /** The choice that names this model in full. */
    public static ModelChoice of(RiskModel model) {
        if (model instanceof RiskModel.Moments moments) {
            Ambiguity set = moments.ambiguity();
            return withGammas("moments", set.gamma1(), set.gamma2());
        }
        String type = model instanceof RiskModel.Unimodal ? "unimodal" : "gaussian";
        return named(type);
    }

    private static ModelChoice chanceConstrained(Fields model, List<String> types) {
        String type = model.has("type") ? model.choice("type", types) : null;
        return withGammas(type, model.optionalNumber("gamma1"), model.optionalNumber("gamma2"));
    }

    /** This choice, with whatever it leaves out taken from {@code defaults}. */
    public ModelChoice orElse(ModelChoice defaults) {
        ModelChoice runs = maxConsecutiveNoShows != null || coverage != null ? this : defaults;
        return new ModelChoice(
                type != null ? type : defaults.type,
                blockSize != null ? blockSize : defaults.blockSize,
                gamma1 != null ? gamma1 : defaults.gamma1,
                gamma2 != null ? gamma2 : defaults.gamma2,
                robustness != null ? robustness : defaults.robustness,
                runs.maxConsecutiveNoShows,
                cvarLevel != null ? cvarLevel : defaults.cvarLevel,
                nonnegative != null ? nonnegative : defaults.nonnegative,
                reach != null ? reach : defaults.reach,
                runs.coverage);
    }

    /** The gammas that were given, and the fallback's where one was not. */
    public Ambiguity ambiguity(Ambiguity fallback) {
        return new Ambiguity(
                Objects.requireNonNullElse(gamma1, fallback.gamma1()),
                Objects.requireNonNullElse(gamma2, fallback.gamma2()));
    }

    /** The moments that were given, and the fallback's gammas where one was not. */
    public AppointmentModel.Moments moments(Ambiguity fallback) {
        return new AppointmentModel.Moments(
                        Objects.requireNonNullElse(blockSize, AppointmentModel.Moments.PAIRS.blockSize()),
                        ambiguity(fallback))
                .withNonnegative(Boolean.TRUE.equals(nonnegative));
    }

    /** The arguments stand in for what was left out. */
    public AppointmentModel appointmentModel(String fallbackType, Ambiguity fallback, double fallbackRobustness) {
        return switch (Objects.requireNonNullElse(type, fallbackType)) {
            case "moments" -> moments(fallback);
            case "scenarios" -> new AppointmentModel.Scenarios();
            case "balanced" ->
                new AppointmentModel.Balanced(
                        moments(fallback), Objects.requireNonNullElse(robustness, fallbackRobustness));
            case "chain" -> new AppointmentModel.Chain();
            case "covariance" ->
                AppointmentModel.Covariance.EVERY_PAIR
                        .withReach(reach)
                        .withNonnegative(Boolean.TRUE.equals(nonnegative));
            case "range" ->
                new AppointmentModel.Range(maxConsecutiveNoShows, Objects.requireNonNullElse(cvarLevel, 0.0))
                        .withCoverage(coverage);
            case "marginals" -> new AppointmentModel.Marginals();
            default ->
                throw new InvalidInputException(
                        "model.type", type, "use one of " + String.join(", ", APPOINTMENT_TYPES));
        };
    }

    /** The model of a chance constraint; {@code moments} when no type was given. */
    public RiskModel riskModel(Ambiguity fallback) {
        return switch (Objects.requireNonNullElse(type, "moments")) {
            case "moments" -> new RiskModel.Moments(ambiguity(fallback));
            case "unimodal" -> new RiskModel.Unimodal();
            // Calibrated margins come with the errors, and only need a shape for the tail.
            case "gaussian", CALIBRATED -> new RiskModel.Gaussian();
            default -> throw new InvalidInputException("model.type", type, "use one of moments, unimodal, gaussian");
        };
    }
}
