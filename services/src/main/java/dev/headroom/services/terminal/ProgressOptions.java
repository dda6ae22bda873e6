package dev.headroom.services.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --progress} flag, for any command that can run long. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ProgressOptions {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final Duration BETWEEN_REWRITES = Duration.ofMillis(250);
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--progress",
            negatable = true,
            description = "Show progress on standard error even in a short run, or never (default: after two seconds).")
    private @Nullable Boolean wanted;

    /** Open it once the files are read, since their readers write to standard error too. */
    public ProgressMeter open() {
        boolean terminal = errorIsTerminal();
        ProgressMeter meter = new ProgressMeter(spec.commandLine().getErr(), terminal);
        if (wanted == null || wanted) {
            meter.showAfter(wanted == null ? QUIET : Duration.ZERO, terminal ? BETWEEN_REWRITES : BETWEEN_LINES);
        }
        return meter;
    }

    /** picocli judges by standard output, so it is asked only where the system does not say. */
    private static boolean errorIsTerminal() {
        String kind = System.getenv("TERM");
        if (kind == null || kind.equals("dumb")) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return Ansi.AUTO.enabled();
        }
    }
}
