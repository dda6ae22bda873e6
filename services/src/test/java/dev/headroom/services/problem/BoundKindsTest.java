package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BoundKindsTest {
    private static final Pattern FIGURES =
            Pattern.compile("`(\\w+)`[^`\\d]* (?:is|are|least) (\\d+(?:\\.\\d+)?(?:, \\d+(?:\\.\\d+)?)*)");
    private static final String ITEM = "{'mean': 1, 'sd': 1}";

    private static JsonNode solve(String problem) {
        return ProblemSolver.solveInline(problem.replace('\'', '"').getBytes(StandardCharsets.UTF_8), Deadline.none())
                .json();
    }

    private static String times(int count, String entry) {
        return "[" + String.join(",", Collections.nCopies(count, entry)) + "]";
    }

    @ParameterizedTest
    @MethodSource("dev.headroom.services.problem.PageExample#all")
    void anExampleGivesTheFiguresOnItsPage(PageExample example) {
        JsonNode result = solve(example.problem());

        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(FIGURES.matcher(example.claim()).results()).isNotEmpty().allSatisfy(claim -> {
            JsonNode found = result.get(claim.group(1));
            int digits = new BigDecimal(claim.group(2).split(",", -1)[0]).scale();
            assertThat((found.isArray() ? found.valueStream() : Stream.of(found))
                            .map(figure -> String.format(Locale.ROOT, "%." + digits + "f", figure.asDouble()))
                            .collect(Collectors.joining(", ")))
                    .isEqualTo(claim.group(2));
        });
    }

    @Test
    void aProjectTakesASenseAndAdjustments() {
        String steps =
                "'activities': [{'from': 1, 'to': 2, 'mean': 5, 'sd': 0, 'adjust': {'cost': 2, 'max': 3}}, {'from': 1, 'to': 2, 'mean': 4, 'sd': 0}]";

        assertThat(solve("{'kind': 'project', 'target': 4.5, " + steps + "}")
                        .get("objective")
                        .asDouble())
                .isCloseTo(1, within(1e-6));
        assertThat(solve("{'kind': 'project', 'sense': 'min', " + steps + "}")
                        .get("bound")
                        .asDouble())
                .isCloseTo(4, within(1e-6));
        assertThat(solve("{'kind': 'project', 'target': 3, " + steps + "}")
                        .get("message")
                        .asText())
                .contains("bring the bound to 4.0");
    }

    @Test
    void moneyThatBuysNothingIsLeftUnspent() {
        JsonNode result = solve(
                "{'kind': 'persistency', 'structure': {'type': 'cut', 'source': 'a', 'sink': 'c'}, 'budget': 1000, 'items': ["
                        + "{'from': 'a', 'to': 'b', 'mean': 100, 'sd': 0, 'adjust': {'cost': 2}}, {'from': 'b', 'to': 'c', 'mean': 120, 'sd': 0}]}");

        assertThat(result.get("objective").asDouble()).isCloseTo(120, within(1e-4));
        assertThat(result.at("/adjustments/0").asDouble()).isCloseTo(20, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "can lie above the truth | 'persistency', 'sense': 'min', 'structure': {'type': 'choice', 'count': 2}, 'model': {'type': 'logConcave'}, 'items': [{'mean': 1}, {'mean': 1}, {'mean': 1}]",
                "activities[0] is adjusted to below 0 | 'project', 'budget': 30, 'activities': [{'from': 1, 'to': 2, 'mean': 10, 'sd': 1, 'adjust': {'cost': 1}}]",
                "no lines lead | 'persistency', 'structure': {'type': 'cut', 'source': 'a', 'sink': 'b'}, 'items': [{'from': 'b', 'to': 'a', 'mean': 1, 'sd': 1}]"
            })
    void anAnswerThatCouldMisleadSaysSo(String caution, String problem) {
        assertThat(solve("{'kind': " + problem + "}").get("message").asText()).contains(caution);
    }

    private static Arguments refusal(String structure, String items, String more, String message) {
        return Arguments.of(
                message,
                "{'kind': 'persistency', 'structure': {'type': " + structure + "}, 'items': " + items + more + "}");
    }

    static Stream<Arguments> refusals() {
        String covariance = ", 'model': {'known': 'covariance'}";
        String marginals = ", 'model': {'type': 'marginals'}";
        String adjusted = "[{'mean': 1, 'sd': 1, 'adjust': {'cost': 0.5}}]";
        return Stream.of(
                refusal("'choice'", times(2001, ITEM), "", "items has 2001 entries; give from 1 to 2000"),
                refusal("'ranking'", times(41, ITEM), "", "items has 41 entries; give from 1 to 40"),
                refusal("'choice'", times(41, ITEM), covariance, "items has 41 entries; at most 40"),
                refusal(
                        "'packing', 'limits': []",
                        times(31, ITEM),
                        ", 'model': {'known': 'covariance', 'relaxed': true}",
                        "at most 30"),
                refusal(
                        "'packing', 'limits': []",
                        times(15, ITEM),
                        "",
                        "structure is a packing with over 20000 solutions"),
                refusal("'packing', 'limits': []", times(2000, ITEM), "", "solutions that differ in many items"),
                refusal("'choice', 'count': 3", times(30, ITEM), covariance, "over 2000 patterns"),
                refusal(
                        "'choice', 'count': 2",
                        times(30, ITEM),
                        ", 'model': {'known': 'covariance', 'nonnegative': true}",
                        "model.nonnegative needs"),
                refusal(
                        "'ranking'",
                        times(40, "{'samples': " + times(126, "1") + "}"),
                        marginals,
                        "items have 201600 pairs"),
                refusal(
                        "'starts'",
                        times(201, "{'mean': 1, 'sd': 1, 'costs': " + times(100, "1") + "}"),
                        "",
                        "items span 20100 periods"),
                refusal(
                        "'starts', 'lags': [[0, 1, 2]]",
                        times(2, "{'mean': 1, 'sd': 1, 'costs': [1, 2]}"),
                        "",
                        "structure.lags[0] is [0, 1, 2]"),
                refusal("'choice', 'count': 3", times(2, ITEM), "", "structure.count is 3"),
                refusal("'points', 'points': [[1]]", times(2, ITEM), "", "structure.points[0] has 1 entries"),
                refusal(
                        "'packing', 'limits': [{'items': [2], 'max': 1}]",
                        times(2, ITEM),
                        "",
                        "structure.limits[0].items[0] is 2"),
                refusal(
                        "'cut', 'source': 'a', 'sink': 'z'",
                        "[{'from': 'a', 'to': 'b', 'mean': 1, 'sd': 1}]",
                        "",
                        "structure.sink is \"z\""),
                refusal(
                        "'cut', 'source': 'a', 'sink': 'b'",
                        "[{'from': 'a', 'to': 'b', 'mean': 1, 'sd': 1}]",
                        ", 'sense': 'max'",
                        "sense is \"max\""),
                refusal(
                        "'sales'",
                        "[{'mean': 1, 'sd': 1, 'price': 1, 'uses': {'nurse': 1}}]",
                        "",
                        "items[0].uses is \"nurse\""),
                refusal(
                        "'choice'",
                        "[{'mean': 1, 'sd': 1, 'distribution': 'normal'}]",
                        "",
                        "items[0].distribution is for the marginals"),
                refusal("'choice'", times(2, ITEM), marginals, "items[0].samples is missing"),
                refusal("'choice'", times(2, ITEM), ", 'model': {'type': 'logConcave'}", "it needs the sense min"),
                refusal("'choice'", times(2, ITEM), ", 'model': {'relaxed': true}", "model.relaxed is for a packing"),
                refusal(
                        "'choice'",
                        "[{'mean': -1, 'sd': 1}]",
                        ", 'model': {'nonnegative': true}",
                        "items[0].mean is -1"),
                refusal("'choice'", times(2, ITEM), ", 'budget': 1", "budget has nothing to buy"),
                refusal("'choice'", adjusted, ", 'budget': 1, 'target': 0", "a budget or a target, not both"),
                refusal("'choice'", adjusted, "", "items[0].adjust.max is missing"),
                Arguments.of(
                        "items has 7 entries in group \"g\"; at most 6",
                        "{'kind': 'stock', 'model': {'nonnegative': true}, 'items': "
                                + times(7, "{'group': 'g', 'mean': 1, 'sd': 1, 'cost': 1, 'price': 2}") + "}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void aProblemThatCannotBeUsedIsRefusedByName(String message, String problem) {
        assertThatThrownBy(() -> solve(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
