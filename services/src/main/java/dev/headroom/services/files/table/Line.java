package dev.headroom.services.files.table;

import java.util.List;

/** A row of a file as it stands, with the number of the line on which it starts. */
public record Line(long number, List<Cell> cells) {
    public Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    List<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    List<String> texts() {
        return cells.stream().map(Cell::text).toList();
    }

    /** Code fences count as blank: they come along when a table is copied from a page. */
    boolean isBlank() {
        return cell(0).text().startsWith("```") || cells.stream().allMatch(Cell::isEmpty);
    }
}
