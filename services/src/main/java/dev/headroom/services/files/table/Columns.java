package dev.headroom.services.files.table;

import java.util.List;
import java.util.Map;

/**
 * Where each field stands in a table.
 *
 * @param others the columns that are no field, by position: the points of a wide series
 * @param pointByDefault whether the format makes a decimal comma unlikely, so that 1.234 needs no second thought
 */
public record Columns(
        List<String> header, Map<String, Integer> positions, Map<Integer, String> others, boolean pointByDefault) {
    public Cell cell(Line line, String field) {
        Integer position = positions.get(field);
        return position == null ? Cell.EMPTY : line.cell(position);
    }
}
