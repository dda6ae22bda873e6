package dev.headroom.services.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.services.cli.CommandRun;
import dev.headroom.services.testing.Needs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressMeterTest {
    private static final Duration NEVER = Duration.ofHours(1);

    private final StringWriter err = new StringWriter();

    private ProgressMeter meter(boolean rewrites, Duration quiet, Duration between) {
        ProgressMeter meter = new ProgressMeter(new PrintWriter(err), rewrites);
        meter.begin("Planning \u001b", 2, "days");
        meter.showAfter(quiet, between);
        return meter;
    }

    private void await(String text) {
        Awaitility.await().until(() -> err.toString().contains(text));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aShortRunIsSilent(boolean rewrites) {
        try (ProgressMeter meter = meter(rewrites, NEVER, NEVER)) {
            meter.advance();
        }

        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aLogGetsALineWhenOneIsDueAndTheLastCount() {
        try (ProgressMeter meter = meter(false, Duration.ofMillis(1), NEVER)) {
            await("0 of 2");
            meter.advance();
            meter.advance();
        }

        assertThat(err.toString().replaceAll("\\d+ s\\)", "N s)").lines())
                .containsExactly("Planning ?: 0 of 2 days (N s)", "Planning ?: 2 of 2 days (N s)");
    }

    @Test
    void aTerminalGetsOneLineThatIsErasedForOtherOutputAndAtTheEnd() {
        try (ProgressMeter meter = meter(true, Duration.ofMillis(1), Duration.ofMillis(5))) {
            await("0 of 2");
            meter.aside(() -> err.write("answer"));
            meter.begin("x".repeat(200), 2, "days");
            meter.advance();
            await("1 of 2");
        }

        assertThat(err.toString()).contains(" \ranswer").endsWith(" \r").doesNotContain("\n");
        assertThat(err.toString().split("\r", -1)).allMatch(line -> line.length() < 80);
    }

    @Test
    void solveAndTemplateShowItOnStandardErrorAlone() {
        CommandRun solve = CommandRun.of("solve", "--progress", "absent.json", "missing.json");
        CommandRun template = CommandRun.of(
                "template", Needs.checkout("examples/visits.csv"), "--provider=p1", "--minutes=45", "--progress");

        assertThat(solve.err()).contains("Solving: 2 of 2 files");
        assertThat(solve.out()).hasLineCount(2);
        assertThat(template.err()).contains("Planning the template");
        assertThat(template.out()).startsWith("Template for").doesNotContain("Planning the template");
    }
}
