package dev.headroom.services.problem;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.headroom.model.Deadline;
import dev.headroom.model.InvalidInputException;
import dev.headroom.model.SolveStats;
import dev.headroom.model.Status;
import dev.headroom.planning.text.Text;
import dev.headroom.services.terminal.ProgressMeter;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code solve} command. */
@Command(name = "solve", description = "Solves problem files, and prints one line of JSON for each, in order.")
public final class SolveCommand implements Callable<Integer> {
    /** In rising order of precedence: the command ends with the gravest that any file met. */
    private enum Exit {
        DONE(0),
        INFEASIBLE(3),
        FAILED(1),
        INVALID(2);

        final int code;

        Exit(int code) {
            this.code = code;
        }
    }

    /** A line for standard output, and one for standard error if there is no plan. */
    private record Answer(
            Exit exit, ObjectNode json, @Nullable String message) {}

    @Option(names = "--warm", description = "Start each solve from the one before.")
    private boolean warm;

    @Option(
            names = "--export-sdpa",
            paramLabel = "FILE",
            description = "Also write the one appointments problem to FILE, in the SDPA sparse format.")
    private @Nullable Path sdpaFile;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Problem files, in JSON.")
    private List<Path> files = List.of();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    @SuppressWarnings("NullAway.Init")
    private ProgressOptions progress;

    private ProblemSolver solver = new ProblemSolver();

    @Override
    public Integer call() {
        if (sdpaFile != null && files.size() > 1) {
            throw new ParameterException(
                    spec.commandLine(), "--export-sdpa takes one problem, and " + files.size() + " files were given");
        }
        Exit gravest = Exit.DONE;
        try (ProgressMeter meter = progress.open()) {
            meter.begin("Solving", files.size(), files.size() == 1 ? "file" : "files");
            for (Path file : files) {
                if (!warm) {
                    solver = new ProblemSolver();
                }
                Answer answer = solve(file);
                meter.advance();
                meter.aside(() -> print(answer));
                gravest = answer.exit().compareTo(gravest) > 0 ? answer.exit() : gravest;
            }
        }
        return gravest.code;
    }

    private Answer solve(Path file) {
        long began = System.nanoTime();
        try {
            Problem problem = solver.read(Text.read(file, ProblemSolver.MOST_BYTES), ProblemSource.beside(file));
            if (sdpaFile != null) {
                export(problem, file, sdpaFile);
            }
            return answer(file, problem.solve(Deadline.none()));
        } catch (InvalidInputException e) {
            String message =
                    e.field().equals(file.toString()) ? String.valueOf(e.getMessage()) : file + ": " + e.getMessage();
            return new Answer(Exit.INVALID, ProblemResult.invalid(message), message);
        } catch (RuntimeException | OutOfMemoryError e) {
            // The files after this one still get their lines, from a solver that this fault has not touched.
            solver = new ProblemSolver();
            String message = e instanceof OutOfMemoryError
                    ? "the solve ran out of memory; give Java a larger heap with -Xmx"
                    : "the solve broke down: " + e;
            return answer(file, ProblemResult.of(Status.FAILED, message, 0, 0, SolveStats.since(began, 0, false)));
        }
    }

    private static Answer answer(Path file, ProblemResult result) {
        ObjectNode json = result.json();
        if (result.status().hasPlan()) {
            return new Answer(Exit.DONE, json, null);
        }
        return new Answer(
                result.status() == Status.INFEASIBLE ? Exit.INFEASIBLE : Exit.FAILED,
                json,
                file + ": " + json.path("status").asText() + ": "
                        + json.path("message").asText());
    }

    private void print(Answer answer) {
        spec.commandLine().getOut().println(answer.json());
        spec.commandLine().getOut().flush();
        if (answer.message() != null) {
            spec.commandLine().getErr().println(answer.message());
            spec.commandLine().getErr().flush();
        }
    }

    private static void export(Problem problem, Path source, Path target) {
        try {
            if (Files.exists(target) && Files.isSameFile(source, target)) {
                throw new InvalidInputException(
                        "--export-sdpa", target.toString(), "name a file other than the problem");
            }
            // Built first, so that a refusal leaves an existing file as it was.
            StringBuilder text = new StringBuilder();
            problem.exportSdpa(text);
            Files.writeString(target, text);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--export-sdpa", target.toString(), "it cannot be written, so name a file in a writable folder");
        }
    }
}
