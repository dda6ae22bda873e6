package dev.headroom.services.backtest;

import dev.headroom.services.backtest.grid.GridBacktestCommand;
import dev.headroom.services.backtest.surgery.SurgeryBacktestCommand;
import dev.headroom.services.backtest.visits.VisitsBacktestCommand;
import picocli.CommandLine.Command;

/** The {@code backtest} command, which only groups its subcommands. */
@Command(
        name = "backtest",
        description = "Replay history without looking ahead, and compare policies.",
        subcommands = {
            VisitsBacktestCommand.class,
            SurgeryBacktestCommand.class,
            GridBacktestCommand.class,
        })
public final class BacktestCommand {}
