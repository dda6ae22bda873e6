package dev.headroom.services.backtest.grid.history;

import dev.headroom.services.files.FileOptions;
import java.nio.file.Path;

/** A backtest's three files, and how to read its tables. */
public record GridFiles(Path network, Path forecasts, Path measurements, FileOptions options) {}
