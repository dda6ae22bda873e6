package dev.headroom.services.backtest.visits;

import dev.headroom.model.clinic.Costs;
import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.services.backtest.report.Figures;
import dev.headroom.services.backtest.report.Report;
import java.util.ArrayList;
import java.util.List;

/** What each policy does, and the settings that make the service do it. */
final class PolicyGuide {
    /** The model that the service plans a shift with unless it is told another. */
    static final String DEFAULT = "balanced";

    private PolicyGuide() {}

    static Report.Compared explain(String label, Setup setup) {
        String[] parts = label.split(":", 2);
        String meaning = switch (parts[0]) {
            case "equal-slots" ->
                "The shift in equal parts, one for each patient. Everything is measured against this.";
            case "slots-by-type" -> "Longer slots for the types of visit that take longer.";
            case "bailey" -> "Two patients at the start, then one for every average visit.";
            case DEFAULT -> "Times that do well on an average day, with some weight on the worst case.";
            case "types-only" -> "The default, knowing only each visit's type and nothing of the patient.";
            case "told-times" ->
                "Patients are told equal slots, and called to move by up to " + Figures.plain(setup.maxMove())
                        + " minutes where that pays.";
            case "offers" -> "Each patient takes the soonest time that the service offers, and is never moved.";
            case "scenarios" -> "Times that do best on an average day like your past ones.";
            case "moments" -> "Times for the worst days that have your visits' averages and spreads.";
            case "chain" -> "Like moments, and also knows how each visit's length goes with the next one's.";
            case "covariance" -> "Like moments, and also knows how each visit's length goes with every other one's.";
            case "range" -> "Times for the worst days on which each visit stays within its usual range.";
            case "marginals" -> "Times for days on which the slow visits come together.";
            default -> throw new IllegalArgumentException("no policy is called " + label);
        };
        return new Report.Compared(
                label, meaning + (parts.length > 1 ? " With " + settings(parts[1]) + "." : ""), label.equals(DEFAULT));
    }

    /** How to get a policy's plans, at these prices and on the backtest's grid. */
    static String howToUse(String label, Costs costs, Setup setup) {
        Policy policy = Policy.named(label);
        if (policy instanceof RuleOfThumb) {
            return "It is a rule for your booking system, and needs no planner.";
        }
        List<String> settings = new ArrayList<>();
        if (policy instanceof ModelPolicy && !label.equals(DEFAULT)) {
            settings.add("model: {type: " + settings(RangeTerms.without(label)) + "}");
        }
        if (policy == BookingPolicy.TOLD_TIMES) {
            settings.add("maxMove: " + Figures.plain(setup.maxMove()));
        }
        if (!costs.equals(Costs.DEFAULT)) {
            settings.add(setting(costs));
        }
        if (setup.roundTo() != ClinicSettings.DEFAULT.roundTo()) {
            settings.add("roundTo: " + Figures.plain(setup.roundTo()));
        }
        String step = !(policy instanceof BookingPolicy booking)
                ? ((ModelPolicy) policy).terms().howToGive()
                : switch (booking) {
                    case TYPES_ONLY -> "Leave patients and tags out of the bookings. ";
                    case TOLD_TIMES -> "Give each booking its toldStart. ";
                    case OFFERS -> "Book through the service's offers. ";
                };
        return step
                + (settings.isEmpty()
                        ? "The service needs no change to its default settings."
                        : "To plan this way, set the clinic's " + String.join(" and ", settings) + ".");
    }

    static String setting(Costs costs) {
        return "costs: {waiting: " + Figures.plain(costs.waiting()) + ", idle: " + Figures.plain(costs.idle())
                + ", overtime: " + Figures.plain(costs.overtime()) + "}";
    }

    private static String settings(String typed) {
        return typed.replace(":", ", ").replace("=", ": ");
    }
}
