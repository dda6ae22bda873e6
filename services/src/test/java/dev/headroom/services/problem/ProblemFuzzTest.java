package dev.headroom.services.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.json.JsonText;
import dev.headroom.services.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Damaged examples end in a result or a clean refusal, never in another exception. */
class ProblemFuzzTest {
    private static final int TRIALS = Integer.getInteger("headroom.fuzz.trials", 800);
    private static final List<String> ODD_VALUES = List.of(
            "null",
            "true",
            "0",
            "-0.0",
            "1",
            "-1",
            "2",
            "0.5",
            "0.999999",
            "1e-300",
            "1e-9",
            "1e6",
            "1e12",
            "1e308",
            "1e999",
            "2147483648",
            "\"\"",
            "\"x\"",
            "\"\\u0000\"",
            "[]",
            "[[]]",
            "[null]",
            "[[0,1,-1]]",
            "{}",
            "\"gaussian\"",
            "\"covariance\"",
            "\"chain\"",
            "\"range\"");

    @Test
    void damagedProblemsAreSolvedOrRefused() throws IOException {
        List<String> seeds = new ArrayList<>();
        for (String name : List.of("appointments", "rooms", "project", "assignment", "stock")) {
            seeds.add(Files.readString(Needs.checkout("examples/" + name + ".json")));
        }
        for (String name : List.of("models/range-10-run1", "models/overtime-risk", "balanced/balanced-8")) {
            seeds.add(Files.readString(Needs.cases(name + ".json")));
        }
        damage(seeds);
    }

    @Test
    void damagedExamplesOfTheManualAreSolvedOrRefused() throws IOException {
        damage(PageExample.all().stream().map(PageExample::problem).toList());
    }

    private static void damage(List<String> seeds) {
        int solved = 0;
        List<String> faults = new ArrayList<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            SplittableRandom random = new SplittableRandom(trial);
            String seed = seeds.get(trial % seeds.size());
            byte[] input = random.nextInt(5) == 0 ? damagedBytes(seed, random) : damagedValues(seed, random);
            try {
                ProblemResult result = ProblemSolver.solveInline(input, Deadline.after(Duration.ofSeconds(20)));
                solved += result.status().hasPlan() ? 1 : 0;
                assertThat(result.json().toString()).doesNotContain("NaN", "Infinity");
                assertThat(result.json().has("message")
                                || result.json().get("objective").isNumber())
                        .isTrue();
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(600);
            } catch (RuntimeException | AssertionError e) {
                faults.add("trial " + trial + ": " + e + " at " + e.getStackTrace()[0]);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(solved).isBetween(TRIALS / 20, TRIALS / 2);
    }

    private static byte[] damagedBytes(String seed, SplittableRandom random) {
        byte[] bytes = seed.getBytes(StandardCharsets.UTF_8);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private static byte[] damagedValues(String seed, SplittableRandom random) {
        JsonNode problem = JsonText.parse(seed);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            damage(problem, random);
        }
        return problem.toString().replace("\"Infinity\"", "1e999").getBytes(StandardCharsets.UTF_8);
    }

    /** Walks down at random, then replaces, removes or repeats what it finds. */
    private static void damage(JsonNode parent, SplittableRandom random) {
        if (parent.isEmpty()) {
            return;
        }
        int index = random.nextInt(parent.size());
        String name = parent.properties().stream()
                .skip(index)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        JsonNode child = parent.isArray() ? parent.get(index) : parent.get(name);
        JsonNode odd = JsonText.parse(ODD_VALUES.get(random.nextInt(child.isNumber() ? 16 : ODD_VALUES.size())));
        int action = random.nextInt(8);
        if (child.isContainerNode() && random.nextInt(8) > 0) {
            damage(child, random);
        } else if (parent instanceof ArrayNode array) {
            switch (action) {
                case 0 -> array.remove(index);
                case 1 -> array.add(child.deepCopy());
                default -> array.set(index, odd);
            }
        } else if (action == 0) {
            ((ObjectNode) parent).remove(name);
        } else {
            ((ObjectNode) parent).set(name, odd);
        }
    }
}
