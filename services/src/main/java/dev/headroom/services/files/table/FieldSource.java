package dev.headroom.services.files.table;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The column that holds a field, or the columns that it is made of. */
public record FieldSource(List<Integer> positions, Function<Line, Cell> reader) {
    public static FieldSource at(int position) {
        return new FieldSource(List.of(position), line -> line.cell(position));
    }

    public static FieldSource edited(int position, UnaryOperator<String> edit) {
        return new FieldSource(
                List.of(position),
                line -> Cell.of(edit.apply(line.cell(position).text())));
    }

    static FieldSource joined(List<Integer> positions, String between) {
        return new FieldSource(
                positions,
                line -> Cell.of(positions.stream()
                        .map(position -> line.cell(position).text())
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(between))));
    }

    /** The column whose header speaks for the field. */
    public int position() {
        return positions.get(positions.size() - 1);
    }
}
