package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the columns of a case's tables their meanings, and drops what is out of service. */
final class CaseReader {
    private static final int ISOLATED = 4;

    private final CaseTables tables;
    private final Map<Integer, Boolean> busInService = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    CaseReader(CaseTables tables) {
        this.tables = tables;
    }

    MatpowerCase read() {
        List<Bus> buses = buses();
        List<Generator> generators = generators();
        List<Branch> branches = branches();
        long directLines = tables.optional("dcline").stream()
                .filter(row -> row.number(3, "BR_STATUS") > 0)
                .count();
        if (directLines > 0) {
            warnings.add("mpc.dcline is left out: its " + directLines + " DC line(s) carry nothing in this dispatch");
        }
        return new MatpowerCase(
                buses, generators, branches, tables.required("gen").size(), warnings);
    }

    private List<Bus> buses() {
        List<Bus> buses = new ArrayList<>();
        double isolatedMw = 0;
        for (TableRow row : tables.required("bus")) {
            int number = row.whole(1, "BUS_I");
            int type = row.whole(2, "BUS_TYPE");
            if (type < 1 || type > ISOLATED) {
                throw row.refused("BUS_TYPE", type, "give 1, 2, 3, or 4 for an isolated bus");
            }
            if (busInService.put(number, type != ISOLATED) != null) {
                throw row.refused("BUS_I", number, "an earlier row has this number, so give each bus its own");
            }
            if (type == ISOLATED) {
                isolatedMw += row.number(3, "PD");
            } else {
                buses.add(new Bus(number, row.number(3, "PD"), row.number(5, "GS")));
            }
        }
        if (buses.isEmpty()) {
            throw new InvalidInputException("case", "has only isolated buses; give some a BUS_TYPE from 1 to 3");
        }
        if (isolatedMw != 0) {
            warnings.add((float) isolatedMw + " MW of demand at isolated buses (BUS_TYPE 4) is left out");
        }
        return buses;
    }

    private List<Generator> generators() {
        List<TableRow> rows = tables.required("gen");
        List<TableRow> costs = tables.required("gencost");
        if (costs.size() != rows.size() && costs.size() != 2 * rows.size()) {
            throw costs.get(costs.size() - 1)
                    .refused("is the last, but mpc.gen has " + rows.size() + " rows; give one cost for each generator");
        }
        List<Generator> generators = new ArrayList<>();
        for (TableRow row : rows) {
            if (inService(row, 1, "GEN_BUS") && row.number(8, "GEN_STATUS") > 0) {
                double max = row.limit(9, "PMAX");
                double min = row.limit(10, "PMIN");
                if (min > max || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
                    throw row.refused("PMIN", min, "give a finite number no higher than PMAX, which is " + max);
                }
                Cost cost = CostReader.read(costs.get(row.index() - 1));
                generators.add(new Generator(row.index(), row.whole(1, "GEN_BUS"), min, max, cost));
            }
        }
        return generators;
    }

    private List<Branch> branches() {
        TableRow base = tables.required("baseMVA").get(0);
        double baseMva = base.number(1, "value");
        if (baseMva <= 0) {
            throw base.refused("value", baseMva, "give a number above 0, such as 100");
        }
        List<Branch> branches = new ArrayList<>();
        for (TableRow row : tables.required("branch")) {
            boolean fromInService = inService(row, 1, "F_BUS");
            boolean toInService = inService(row, 2, "T_BUS");
            if (fromInService && toInService && row.number(11, "BR_STATUS") > 0) {
                branches.add(branch(row, baseMva));
            }
        }
        return branches;
    }

    private static Branch branch(TableRow row, double baseMva) {
        double reactance = row.number(4, "BR_X");
        double rating = row.limit(6, "RATE_A");
        double tap = row.number(9, "TAP");
        double scaled = reactance * (tap == 0 ? 1 : tap);
        if (Math.abs(scaled) < 1e-10) {
            throw row.refused("BR_X", reactance, "a DC flow needs a reactance, so give a small one such as 0.0001");
        }
        if (rating < 0) {
            throw row.refused("RATE_A", rating, "give a rating above 0, or 0 for no limit");
        }
        return new Branch(
                row.index(),
                row.whole(1, "F_BUS"),
                row.whole(2, "T_BUS"),
                baseMva / scaled,
                Math.toRadians(row.number(10, "SHIFT")),
                rating == 0 ? Double.POSITIVE_INFINITY : rating);
    }

    private boolean inService(TableRow row, int column, String name) {
        int bus = row.whole(column, name);
        Boolean inService = busInService.get(bus);
        if (inService == null) {
            throw row.refused(name, bus, "mpc.bus has no such bus, so add it or correct the number");
        }
        return inService;
    }
}
