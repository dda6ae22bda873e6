package dev.headroom.model.grid.network;

import dev.headroom.model.InvalidInputException;
import dev.headroom.model.grid.matlab.CaseTables;
import dev.headroom.model.grid.matlab.TableRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the columns of a case's tables their meanings, and drops what is out of service. */
final class CaseReader {
    private static final int ISOLATED = 4;
    private static final Cost DEFAULT_COST = new Cost(0, List.of(new Cost.Piece(1, 0)));

    /** Per unit. A larger one would shift flows from a tie, and a smaller one would lose the tie's own to rounding. */
    private static final double TIE_REACTANCE = 1e-8;

    private final CaseTables tables;
    private final Map<Integer, Boolean> busInService = new HashMap<>();
    private final Map<Integer, Integer> areas = new HashMap<>();
    private final Map<Integer, Double> ramps = new HashMap<>();
    private final Map<Integer, BranchLimits> branchLimits = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    CaseReader(CaseTables tables) {
        this.tables = tables;
    }

    MatpowerCase read() {
        List<Bus> buses = buses();
        List<Generator> generators = generators();
        List<Branch> branches = branches();
        CaseOptions options = new CaseOptions(areas, ramps, branchLimits, links());
        warnings.addAll(tables.warnings());
        return new MatpowerCase(
                buses, generators, branches, tables.required("gen").size(), warnings, options);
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
                areas.put(number, (int) row.optional(7, 1));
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
        List<TableRow> costs = tables.optional("gencost");
        if (costs.isEmpty()) {
            warnings.add("the case has no mpc.gencost, so every generator is given a cost of 1 per MWh;"
                    + " add that table for a dispatch in order of cost");
        } else if (costs.size() != rows.size() && costs.size() != 2 * rows.size()) {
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
                Cost cost = costs.isEmpty() ? DEFAULT_COST : CostReader.read(costs.get(row.index() - 1));
                generators.add(new Generator(row.index(), row.whole(1, "GEN_BUS"), min, max, cost));
                double ramp = row.optional(17, 0);
                if (ramp > 0 && Double.isFinite(ramp)) {
                    ramps.put(row.index(), ramp);
                }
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
        List<Integer> ties = new ArrayList<>();
        for (TableRow row : tables.required("branch")) {
            boolean fromInService = inService(row, 1, "F_BUS");
            boolean toInService = inService(row, 2, "T_BUS");
            if (fromInService && toInService && row.number(11, "BR_STATUS") > 0) {
                Branch branch = branch(row, baseMva);
                branches.add(branch);
                if (isTie(row)) {
                    ties.add(row.index());
                }
                BranchLimits limits = limits(row, branch);
                if (!limits.equals(BranchLimits.NONE)) {
                    branchLimits.put(row.index(), limits);
                }
            }
        }
        if (!ties.isEmpty()) {
            warnings.add("BR_X is 0 in mpc.branch row " + ties.get(0)
                    + (ties.size() > 1 ? " and " + (ties.size() - 1) + " more" : "")
                    + "; such a tie is given a reactance of 1e-8 per unit");
        }
        return branches;
    }

    private static boolean isTie(TableRow row) {
        return Math.abs(reactance(row)) < TIE_REACTANCE;
    }

    private static double reactance(TableRow row) {
        double tap = row.number(9, "TAP");
        return row.number(4, "BR_X") * (tap == 0 ? 1 : tap);
    }

    private static Branch branch(TableRow row, double baseMva) {
        double reactance = isTie(row) ? TIE_REACTANCE : reactance(row);
        double rating = row.limit(6, "RATE_A");
        if (rating < 0) {
            throw row.refused("RATE_A", rating, "give a rating above 0, or 0 for no limit");
        }
        return new Branch(
                row.index(),
                row.whole(1, "F_BUS"),
                row.whole(2, "T_BUS"),
                baseMva / reactance,
                Math.toRadians(row.number(10, "SHIFT")),
                rating == 0 ? Double.POSITIVE_INFINITY : rating);
    }

    /** As in MATPOWER, an angle limit of 360 degrees or more is none, and so are two limits of 0. */
    private static BranchLimits limits(TableRow row, Branch branch) {
        double least = row.optional(12, 0);
        double most = row.optional(13, 0);
        if (least > most) {
            throw row.refused("ANGMIN", least, "give no more than ANGMAX, which is " + most);
        }
        boolean none = least == 0 && most == 0;
        if (!none && isTie(row)) {
            // The angle across a tie is its shift whatever it carries.
            double shift = row.number(10, "SHIFT");
            if (shift < least || shift > most) {
                throw row.refused("SHIFT", shift, "where BR_X is 0, give a shift from ANGMIN to ANGMAX");
            }
            none = true;
        }
        double atLeast = flowAt(branch, none || least <= -360 ? Double.NEGATIVE_INFINITY : least);
        double atMost = flowAt(branch, none || most >= 360 ? Double.POSITIVE_INFINITY : most);
        double emergency = row.optional(7, 0);
        return new BranchLimits(
                emergency > 0 ? emergency : Double.POSITIVE_INFINITY,
                Math.min(atLeast, atMost),
                Math.max(atLeast, atMost));
    }

    private static double flowAt(Branch branch, double degrees) {
        return branch.mwPerRadian() * (Math.toRadians(degrees) - branch.shiftRadians());
    }

    private List<DcLink> links() {
        List<DcLink> links = new ArrayList<>();
        for (TableRow row : tables.optional("dcline")) {
            boolean fromInService = inService(row, 1, "F_BUS");
            boolean toInService = inService(row, 2, "T_BUS");
            if (fromInService && toInService && row.number(3, "BR_STATUS") > 0) {
                double min = row.limit(10, "PMIN");
                double max = row.limit(11, "PMAX");
                if (min > max || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
                    throw row.refused("PMIN", min, "give a finite number no higher than PMAX, which is " + max);
                }
                links.add(new DcLink(
                        row.index(),
                        row.whole(1, "F_BUS"),
                        row.whole(2, "T_BUS"),
                        min,
                        max,
                        row.number(16, "LOSS0"),
                        row.number(17, "LOSS1")));
            }
        }
        return links;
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
