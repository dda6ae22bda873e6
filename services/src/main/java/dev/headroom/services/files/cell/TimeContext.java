package dev.headroom.services.files.cell;

import dev.headroom.services.files.DateOrder;
import dev.headroom.services.files.stated.StatedZone;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's column and row say of the time in it.
 *
 * @param rowZone from a column of zones
 * @param dstFlag from a column that flags daylight saving, or the repeated hour
 * @param series whose time this is, to follow it through the hour that comes twice
 * @param strict whether no time comes twice in a series
 */
public record TimeContext(
        Column column,
        @Nullable StatedZone rowZone,
        @Nullable Boolean dstFlag,
        String series,
        boolean strict) {
    /**
     * What a header, a title or a layout says.
     *
     * @param source which of those gives the zone; empty for a layout, which announces itself
     * @param inOrder whether the rows are known to be in time order
     * @param flagMarksSummer what a flag is taken to mean until a row shows it
     */
    public record Column(
            @Nullable StatedZone zone,
            String source,
            @Nullable DateOrder dateOrder,
            boolean inOrder,
            boolean flagMarksSummer) {}
}
