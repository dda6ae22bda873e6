package dev.headroom.model.clinic;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.uncertainty.Ambiguity;
import dev.headroom.model.uncertainty.Correlation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;

/** Reads the reference cases, which are known to be well formed. */
final class CaseFiles {
    private CaseFiles() {}

    static AppointmentProblem problem(JsonNode json) {
        List<Appointment> appointments = new ArrayList<>();
        for (JsonNode a : json.get("appointments")) {
            List<Double> samples = new ArrayList<>();
            a.path("samples").forEach(sample -> samples.add(sample.asDouble()));
            appointments.add(new Appointment(
                            null,
                            number(a, "mean"),
                            number(a, "sd"),
                            a.path("showProbability").asDouble(1),
                            number(a, "pinnedStart"),
                            number(a, "min"),
                            number(a, "max"),
                            samples,
                            null)
                    .withWindow(number(a, "earliest"), number(a, "latest")));
        }
        List<Correlation> correlations = new ArrayList<>();
        for (JsonNode c : json.path("correlations")) {
            correlations.add(
                    new Correlation(c.get(0).asInt(), c.get(1).asInt(), c.get(2).asDouble()));
        }
        double[][] scenarios = StreamSupport.stream(json.path("scenarios").spliterator(), false)
                .map(row -> StreamSupport.stream(row.spliterator(), false)
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .toArray(double[][]::new);
        JsonNode costs = json.path("costs");
        JsonNode risk = json.get("overtimeRisk");
        return AppointmentProblem.of(json.get("horizon").asDouble(), appointments, model(json.get("model")))
                .withCosts(new Costs(
                        costs.path("waiting").asDouble(1),
                        costs.path("idle").asDouble(0),
                        costs.path("overtime").asDouble(1)))
                .withCorrelations(correlations)
                .withScenarios(WorkScenarios.of(scenarios))
                .withOvertimeRisk(
                        risk == null ? null : new OvertimeRisk(number(risk, "probability"), number(risk, "minutes")));
    }

    private static AppointmentModel model(JsonNode json) {
        AppointmentModel.Moments moments = new AppointmentModel.Moments(
                json.path("blockSize").asInt(2),
                new Ambiguity(
                        json.path("gamma1").asDouble(0), json.path("gamma2").asDouble(1)));
        return switch (json.get("type").asText()) {
            case "moments" -> moments;
            case "balanced" -> new AppointmentModel.Balanced(moments, number(json, "robustness"));
            case "scenarios" -> new AppointmentModel.Scenarios();
            case "chain" -> new AppointmentModel.Chain();
            case "marginals" -> new AppointmentModel.Marginals();
            default ->
                new AppointmentModel.Range(
                        json.get("maxConsecutiveNoShows").asInt(),
                        json.path("cvarLevel").asDouble(0));
        };
    }

    private static Double number(JsonNode json, String field) {
        return json.has(field) ? json.get(field).asDouble() : null;
    }
}
