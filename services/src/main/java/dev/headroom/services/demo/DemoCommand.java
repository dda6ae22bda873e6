package dev.headroom.services.demo;

import dev.headroom.model.Require;
import dev.headroom.services.broker.EventSender;
import dev.headroom.services.config.Configuration;
import dev.headroom.services.config.KafkaSettings;
import dev.headroom.services.config.ServeOptions;
import dev.headroom.services.runtime.Service;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(
        name = "demo",
        description = {
            "Run the service with a simulated hospital and grid, and print their plans.",
            "Unless --data-dir is given, it works in a temporary folder and deletes it at the end."
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Stop after feeding for this long (default: go on until Ctrl-C).")
    private @Nullable Integer seconds;

    @Option(
            names = "--feed-only",
            description = "Start no service; feed the one that is already running on the broker.")
    private boolean feedOnly;

    @Mixin
    private ServeOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seconds != null) {
            Require.between("--seconds", (int) seconds, 1, Integer.MAX_VALUE);
        }
        Configuration configuration = options.load();
        if (feedOnly) {
            feedAlone(configuration);
        } else if (spec.commandLine().getParseResult().hasMatchedOption("--data-dir")) {
            serveAndFeed(configuration, () -> {});
        } else {
            // A folder that the file or the environment names belongs to the real service.
            try (ScratchFolder scratch = new ScratchFolder()) {
                serveAndFeed(configuration.withDataDir(scratch.path()), scratch);
            }
        }
        return ExitCode.OK;
    }

    private void serveAndFeed(Configuration configuration, AutoCloseable last) throws InterruptedException {
        out().println("Starting Headroom. The hospital and the grid that follow are simulated.");
        try (Service service = Service.start(configuration)) {
            service.afterClose(last);
            out().println("The dashboard is at " + service.url() + ", with " + service.kafka() + ". Ctrl-C stops it.");
            out().println();
            KafkaSettings kafka = service.kafka();
            Feed feed = new Feed(new EventSender(kafka), kafka, configuration.planning(), out());
            service.beforeClose(feed);
            feed.await(limit());
        }
    }

    private void feedAlone(Configuration configuration) throws InterruptedException {
        KafkaSettings kafka = configuration.kafka();
        EventSender sender = EventSender.connect(kafka);
        out().println("Feeding a simulated hospital and grid to " + kafka + ". Ctrl-C stops it.");
        out().println();
        try (Feed feed = new Feed(sender, kafka, configuration.planning(), out())) {
            feed.await(limit());
        }
    }

    private @Nullable Duration limit() {
        return seconds == null ? null : Duration.ofSeconds(seconds);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
