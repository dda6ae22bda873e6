package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.matlab.CaseTables;
import java.util.List;

/**
 * What a MATPOWER case holds in service.
 *
 * @param generatorRows the rows of {@code mpc.gen}, those out of service included
 * @param warnings what the case holds that a dispatch leaves out, and what was assumed where it is silent
 */
public record MatpowerCase(
        List<Bus> buses,
        List<Generator> generators,
        List<Branch> branches,
        int generatorRows,
        List<String> warnings,
        CaseOptions options) {

    public MatpowerCase {
        buses = List.copyOf(buses);
        generators = List.copyOf(generators);
        branches = List.copyOf(branches);
        warnings = List.copyOf(warnings);
    }

    public MatpowerCase(
            List<Bus> buses,
            List<Generator> generators,
            List<Branch> branches,
            int generatorRows,
            List<String> warnings) {
        this(buses, generators, branches, generatorRows, warnings, CaseOptions.NONE);
    }

    /**
     * Reads the text of a {@code .m} file. Arithmetic on numbers and on cells of the tables is evaluated; any other
     * statement that could change a table is refused.
     *
     * @throws InvalidInputException naming the line at fault
     */
    public static MatpowerCase parse(String text) {
        return new CaseReader(CaseTables.read(text)).read();
    }
}
