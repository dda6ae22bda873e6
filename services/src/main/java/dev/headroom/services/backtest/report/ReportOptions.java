package dev.headroom.services.backtest.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.headroom.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say where a backtest's results go. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ReportOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--json", description = "Print the results as JSON instead of tables.")
    private boolean json;

    private @Nullable Path html;

    /** Checked as it is parsed, so that a typing slip does not cost a long run. */
    @Option(names = "--html", paramLabel = "FILE", description = "Also write a self-contained report with plots.")
    void html(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
            throw new ParameterException(
                    spec.commandLine(), "--html is \"" + file + "\"; name a file in a folder that exists");
        }
        html = file;
    }

    /** Prints {@code report}, or {@code results} under {@code --json}, and writes the web page if one was asked for. */
    public void write(Report report, Object results, PrintWriter out) {
        if (json) {
            out.println(toJson(results));
        } else {
            TextReport.print(report, out);
        }
        out.flush();
        if (html != null) {
            try {
                Files.writeString(html, HtmlReport.render(report));
            } catch (IOException e) {
                throw new InvalidInputException("--html", html.toString(), "name a file that you may write");
            }
        }
    }

    private static String toJson(Object results) {
        try {
            return new ObjectMapper()
                    .findAndRegisterModules()
                    .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .writeValueAsString(results);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
