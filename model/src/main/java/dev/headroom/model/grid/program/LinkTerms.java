package dev.headroom.model.grid.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import dev.headroom.model.grid.layout.Terminal;
import dev.headroom.model.grid.network.DcLink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The HVDC links' part of the program: one flow each, within its limits and at no cost. */
final class LinkTerms {
    private final ProgramBuilder program;
    private final @Nullable Easing easing;
    private final int[] flows;

    LinkTerms(ProgramBuilder program, List<DcLink> links, @Nullable Easing easing) {
        this.program = program;
        this.easing = easing;
        flows = links.stream().mapToInt(this::add).toArray();
    }

    private int add(DcLink link) {
        program.section(DispatchPart.LINK.id(link.index()));
        int mw = program.variable();
        if (Double.isFinite(link.maxMw())) {
            hold(Affine.constant(link.maxMw()).plus(-1, mw), "the maximum", link);
        }
        if (Double.isFinite(link.minMw())) {
            hold(Affine.constant(-link.minMw()).plus(1, mw), "the minimum", link);
        }
        return mw;
    }

    private void hold(Affine room, String limit, DcLink link) {
        if (easing != null) {
            String name = " of HVDC link " + link.from() + "-" + link.to() + " (mpc.dcline row " + link.index() + ")";
            room.plus(1, easing.give(limit + name));
        }
        program.nonnegative(room);
    }

    Affine injection(Terminal terminal) {
        return Affine.of(terminal.perMw(), flows[terminal.link()]);
    }

    double[] flowsMw(Solution solution) {
        return Arrays.stream(flows).mapToDouble(solution::value).toArray();
    }
}
