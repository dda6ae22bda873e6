package dev.headroom.services.backtest.grid;

import dev.headroom.planning.text.Text;
import dev.headroom.services.backtest.grid.history.GridFiles;
import dev.headroom.services.backtest.report.ReportOptions;
import dev.headroom.services.files.FileOptions;
import dev.headroom.services.files.GivenFlags;
import dev.headroom.services.files.network.NetworkFile;
import dev.headroom.services.terminal.ProgressOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code backtest grid} command. */
@Command(
        name = "grid",
        description = {
            "Plan a grid's past from the errors known at the time, and replay what then happened.",
            "With a network file, each day is planned at noon of the day before, beside a histogram reserve. With a"
                    + " bare case, each interval is planned alone with fixed shares."
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class GridBacktestCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "NETWORK", description = "A network file, or a bare MATPOWER case.")
    private Path network;

    @Parameters(index = "1", paramLabel = "FORECASTS", description = "A long or wide series of forecasts, in MW.")
    private Path forecasts;

    @Parameters(index = "2", paramLabel = "MEASUREMENTS", description = "The readings of the same points.")
    private Path measurements;

    @Mixin
    private ReplayOptions replay;

    @Option(
            names = "--learn-days",
            paramLabel = "N",
            description = "With a network file: the first days, which only teach (default: 30).")
    private int learnDays = 30;

    @Mixin
    private GridOptions grid;

    @Mixin
    private FileOptions tables;

    @Mixin
    private ProgressOptions progress;

    @Mixin
    private ReportOptions output;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        GridFiles files = new GridFiles(network, forecasts, measurements, tables);
        GivenFlags flags = new GivenFlags(spec);
        String text = Text.read(network, NetworkFile.MOST_BYTES);
        GridFindings found;
        if (NetworkFile.isOne(network.toString(), text)) {
            GridOptions.refuseForNetworkFile(flags);
            found = new NetworkBacktest(files, replay, flags, progress, err).run(text, learnDays);
        } else {
            flags.refuse(List.of("--learn-days"), "is for a network file; a bare case is planned once it has history");
            found = new CaseBacktest(files, replay, grid, progress, err).run(text);
        }
        output.write(found.report(), found.results(), spec.commandLine().getOut());
        return 0;
    }
}
