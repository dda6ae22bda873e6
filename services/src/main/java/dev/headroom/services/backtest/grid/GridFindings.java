package dev.headroom.services.backtest.grid;

import dev.headroom.services.backtest.report.Report;

/** What a backtest found, for people and as the record that {@code --json} prints. */
record GridFindings(Report report, Record results) {}
