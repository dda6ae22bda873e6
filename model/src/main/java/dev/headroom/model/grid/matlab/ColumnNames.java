package dev.headroom.model.grid.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The constants that MATPOWER's {@code idx_} functions return, in the order in which they return them. */
final class ColumnNames {
    record Constant(String name, int value) {}

    static final Map<String, List<Constant>> BY_FUNCTION = Map.of(
            "idx_bus",
            counted("PQ PV REF NONE BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN"
                    + " LAM_P LAM_Q MU_VMAX MU_VMIN"),
            "idx_gen",
            counted("GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN"
                    + " PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF"),
            "idx_brch",
            counted("F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST"
                    + " ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX"),
            "idx_cost",
            counted("PW_LINEAR POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST"));

    static final Map<String, Integer> ALL = BY_FUNCTION.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(Constant::name, Constant::value));

    private ColumnNames() {}

    /** Each name is one more than the one before, unless it says otherwise. */
    private static List<Constant> counted(String names) {
        List<Constant> constants = new ArrayList<>();
        int value = 0;
        for (String entry : names.split(" ", -1)) {
            String[] parts = entry.split("=", -1);
            value = parts.length == 1 ? value + 1 : Integer.parseInt(parts[1]);
            constants.add(new Constant(parts[0], value));
        }
        return List.copyOf(constants);
    }
}
