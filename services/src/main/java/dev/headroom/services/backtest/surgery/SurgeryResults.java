package dev.headroom.services.backtest.surgery;

import dev.headroom.services.backtest.report.Advice;
import java.util.List;

/** Everything that a backtest found; it is what {@code --json} prints. */
record SurgeryResults(
        String file,
        int operations,
        int daysFound,
        int daysPlanned,
        int casesPlanned,
        TheatreSetup setup,
        List<String> parallelProviders,
        List<ModelScore> models,
        Advice advice) {}
