package dev.headroom.services.cli;

import dev.headroom.services.config.Configuration;
import dev.headroom.services.config.ServeOptions;
import dev.headroom.services.runtime.Service;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Run the service: events in, plans out. With no servers given it runs its own Kafka broker.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ServeOptions options;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Configuration configuration = options.load();
        String kafka =
                configuration.kafka().isEmbedded() ? "with a Kafka broker of its own" : "on " + configuration.kafka();
        try (Service service =
                Service.start(configuration, () -> err.println("Headroom is starting, " + kafka + "..."))) {
            err.println("Headroom is at " + service.url() + ", with " + service.kafka() + ". Ctrl-C stops it.");
            service.mllpPort().ifPresent(port -> err.println("It takes HL7 v2 over MLLP on port " + port + "."));
            service.await(null);
        }
        return ExitCode.OK;
    }
}
