package dev.headroom.services.backtest.grid.history;

import dev.headroom.model.Require;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The factors by which a backtest changes the wind and the demand that its files give. */
public record Scaling(double wind, double load) {
    public Scaling {
        Require.between("--wind-scale", wind, 0, 1000);
        Require.between("--load-scale", load, 0, 1000);
    }

    /** A sentence for the report, unless nothing is scaled. {@code demand} says what the load's factor applies to. */
    public List<String> note(String demand) {
        List<String> parts = new ArrayList<>();
        if (wind != 1) {
            parts.add("the wind is multiplied by " + plain(wind) + " (--wind-scale)");
        }
        if (load != 1) {
            parts.add(demand + " is multiplied by " + plain(load) + " (--load-scale)");
        }
        return parts.isEmpty() ? List.of() : List.of("The data are scaled: " + String.join(", and ", parts) + ".");
    }

    private static String plain(double factor) {
        return BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString();
    }
}
