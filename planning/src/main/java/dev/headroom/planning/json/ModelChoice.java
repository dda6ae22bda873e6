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
        @Nullable Double cvarLevel) {
    public static final ModelChoice UNSET = new ModelChoice(null, null, null, null, null, null, null);

    public static final String CALIBRATED = "calibrated";

    private static final List<String> APPOINTMENT_TYPES =
            List.of("moments", "scenarios", "balanced", "chain", "range", "marginals");

    public ModelChoice {
        // The models' own constructors know the ranges.
        var moments = new AppointmentModel.Moments(
                Objects.requireNonNullElse(blockSize, 1),
                new Ambiguity(Objects.requireNonNullElse(gamma1, 0.0), Objects.requireNonNullElse(gamma2, 1.0)));
        var unusedBalanced = new AppointmentModel.Balanced(moments, Objects.requireNonNullElse(robustness, 0.0));
        var unusedRange = new AppointmentModel.Range(maxConsecutiveNoShows, Objects.requireNonNullElse(cvarLevel, 0.0));
    }

    public static ModelChoice named(String type) {
        return new ModelChoice(type, null, null, null, null, null, null);
    }

    public static ModelChoice forAppointments(Fields model) {
        return new ModelChoice(
                model.has("type") ? model.choice("type", APPOINTMENT_TYPES) : null,
                model.optionalInteger("blockSize"),
                model.optionalNumber("gamma1"),
                model.optionalNumber("gamma2"),
                model.optionalNumber("robustness"),
                model.optionalInteger("maxConsecutiveNoShows"),
                model.optionalNumber("cvarLevel"));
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
            return new ModelChoice("moments", null, set.gamma1(), set.gamma2(), null, null, null);
        }
        String type = model instanceof RiskModel.Unimodal ? "unimodal" : "gaussian";
        return new ModelChoice(type, null, null, null, null, null, null);
    }

    private static ModelChoice chanceConstrained(Fields model, List<String> types) {
        String type = model.has("type") ? model.choice("type", types) : null;
        return new ModelChoice(
                type, null, model.optionalNumber("gamma1"), model.optionalNumber("gamma2"), null, null, null);
    }

    /** This choice, with whatever it leaves out taken from {@code defaults}. */
    public ModelChoice orElse(ModelChoice defaults) {
        return new ModelChoice(
                type != null ? type : defaults.type,
                blockSize != null ? blockSize : defaults.blockSize,
                gamma1 != null ? gamma1 : defaults.gamma1,
                gamma2 != null ? gamma2 : defaults.gamma2,
                robustness != null ? robustness : defaults.robustness,
                maxConsecutiveNoShows != null ? maxConsecutiveNoShows : defaults.maxConsecutiveNoShows,
                cvarLevel != null ? cvarLevel : defaults.cvarLevel);
    }

    /** The gammas that were given, and the fallback's where one was not. */
    public Ambiguity ambiguity(Ambiguity fallback) {
        return new Ambiguity(
                Objects.requireNonNullElse(gamma1, fallback.gamma1()),
                Objects.requireNonNullElse(gamma2, fallback.gamma2()));
    }

    /** The arguments stand in for what was left out. */
    public AppointmentModel appointmentModel(String fallbackType, Ambiguity fallback, double fallbackRobustness) {
        var moments = new AppointmentModel.Moments(
                Objects.requireNonNullElse(blockSize, AppointmentModel.Moments.PAIRS.blockSize()), ambiguity(fallback));
        return switch (Objects.requireNonNullElse(type, fallbackType)) {
            case "moments" -> moments;
            case "scenarios" -> new AppointmentModel.Scenarios();
            case "balanced" ->
                new AppointmentModel.Balanced(moments, Objects.requireNonNullElse(robustness, fallbackRobustness));
            case "chain" -> new AppointmentModel.Chain();
            case "range" ->
                new AppointmentModel.Range(maxConsecutiveNoShows, Objects.requireNonNullElse(cvarLevel, 0.0));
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
