package dev.headroom.model.clinic.program;

import dev.headroom.model.conic.Solution;
import dev.headroom.model.conic.program.Affine;
import dev.headroom.model.conic.program.ProgramBuilder;
import java.util.Arrays;

/** A program's start times, in order and inside their windows. Those that pins fix are constants, as is entry n, the horizon. */
public final class StartVariables {
    private final ScaledProblem day;
    private final Affine[] starts;
    private final Affine[] slots;

    public StartVariables(ProgramBuilder builder, ScaledProblem day) {
        this.day = day;
        starts = new Affine[day.n + 1];
        slots = new Affine[day.n];
        for (int i = 0; i <= day.n; i++) {
            builder.section(SchedulePart.STARTS.of(i));
            starts[i] = day.isFixed(i) ? Affine.constant(day.earliest[i]) : Affine.of(builder.variable());
            if (i > 0) {
                slots[i - 1] = starts[i].times(1).plus(-1, starts[i - 1]);
                if (slots[i - 1].size() > 0) {
                    builder.nonnegative(slots[i - 1]);
                }
            }
            if (!day.isFixed(i) && day.earliest[i] > day.earliest[i - 1]) {
                builder.nonnegative(Affine.constant(-day.earliest[i]).plus(1, starts[i]));
            }
            if (!day.isFixed(i) && day.latest[i] < day.latest[i + 1]) {
                builder.nonnegative(Affine.constant(day.latest[i]).plus(-1, starts[i]));
            }
        }
    }

    /** Not to be changed by the caller. */
    public Affine start(int i) {
        return starts[i];
    }

    /** Not to be changed by the caller. */
    public Affine slot(int i) {
        return slots[i];
    }

    public double[] values(Solution solution) {
        double[] values = new double[starts.length];
        Arrays.setAll(values, i -> solution.value(starts[i]));
        day.clamp(values);
        return values;
    }
}
