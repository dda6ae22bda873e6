package dev.headroom.services.backtest.grid.history;

import dev.headroom.model.InvalidInputException;
import dev.headroom.planning.grid.DispatchNotices;
import dev.headroom.planning.grid.Forecast;
import dev.headroom.planning.grid.GridSetup;
import dev.headroom.planning.grid.KeptDispatch;
import dev.headroom.planning.grid.PublishedDispatch;
import dev.headroom.planning.json.Json;
import dev.headroom.planning.plan.Revision;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Writes dispatches as JSON lines, each as the service would have published it. */
public final class PlanLog implements Closeable {
    private final String grid;
    private final @Nullable OutputStream out;

    private PlanLog(String grid, @Nullable OutputStream out) {
        this.grid = grid;
        this.out = out;
    }

    /** With no file it keeps nothing. */
    public static PlanLog open(String grid, @Nullable Path file) {
        try {
            return new PlanLog(grid, file == null ? null : new BufferedOutputStream(Files.newOutputStream(file)));
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--plans", String.valueOf(file), "name a file that you may write, in a folder that exists");
        }
    }

    public String grid() {
        return grid;
    }

    public boolean isKept() {
        return out != null;
    }

    /** The notice that no checked plan came. */
    public Revision<KeptDispatch> failure(Forecast interval, GridSetup setup, String fault) {
        return DispatchNotices.failure(grid, interval, setup.risk(), null, fault, DispatchNotices.FIRST);
    }

    /** The record of an interval's first revision. */
    public static PublishedDispatch published(Revision<KeptDispatch> revision, Instant publishedAt) {
        return (PublishedDispatch) revision.first(publishedAt);
    }

    public void write(PublishedDispatch published) throws IOException {
        if (out != null) {
            out.write(Json.bytes(published));
            out.write('\n');
        }
    }

    @Override
    public void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
