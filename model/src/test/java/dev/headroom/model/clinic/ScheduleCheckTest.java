package dev.headroom.model.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.model.Deadline;
import dev.headroom.model.Status;
import dev.headroom.model.clinic.AppointmentModel.Moments;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ScheduleCheckTest {
    @Provide
    Arbitrary<AppointmentModel> models() {
        return RandomProblems.models();
    }

    @Property(tries = 20, seed = "7")
    void theCheckCatchesAWrongCostAndMovedStarts(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(seed), 5, model);
        Schedule good = Checked.solve(problem);
        List<Double> bunched = good.starts().stream().map(start -> start / 2).toList();
        List<Double> unordered = List.of(0.0, 30.0, 20.0, 40.0, 41.0);

        assertThat(ScheduleCheck.fault(problem, altered(good, good.objective() * 0.999, good.starts())))
                .isPresent();
        assertThat(ScheduleCheck.fault(problem, altered(good, good.objective(), bunched)))
                .isPresent();
        assertThat(ScheduleCheck.fault(problem, altered(good, good.objective(), unordered)))
                .hasValueSatisfying(fault -> assertThat(fault).contains("order"));
    }

    @Property(tries = 60, seed = "8")
    void refusesADearerScheduleThatIsCalledOptimal(@ForAll long seed, @ForAll("models") AppointmentModel model) {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(seed), 5, model);
        Schedule best = Checked.solve(problem);
        Schedule bunched = Checked.solve(problem.pinnedAt(
                best.starts().stream().map(start -> start * 0.8).toList()));
        assertThat(bunched.objective()).isGreaterThan(best.objective() * 1.001);
        assertThat(ScheduleCheck.fault(problem, bunched).orElseThrow()).contains("called optimal");
    }

    @Test
    void refusesAScheduleCutShortThatIsCalledOptimal() {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(1), 5, Moments.PAIRS);
        Schedule s = new AppointmentSolver().solve(problem, Deadline.after(Duration.ZERO));
        Schedule boastful = new Schedule(
                Status.OPTIMAL,
                null,
                s.objective(),
                0,
                s.starts(),
                s.order(),
                s.worstCase(),
                List.of(),
                s.proof(),
                s.solve());
        assertThat(ScheduleCheck.fault(problem, s)).isEmpty();
        assertThat(ScheduleCheck.fault(problem, boastful).orElseThrow()).contains("called optimal");
    }

    @Test
    void refusesABrokenPinOrLimitOnOvertime() {
        AppointmentProblem problem = RandomProblems.ordinary(new Random(2), 3, Moments.PAIRS);
        Schedule free = Checked.solve(problem);
        assertThat(ScheduleCheck.fault(problem.pinnedAt(List.of(0.0, 1.0, 2.0)), free)
                        .orElseThrow())
                .contains("pin");
        assertThat(ScheduleCheck.fault(problem.withOvertimeRisk(new OvertimeRisk(0.01, 0)), free)
                        .orElseThrow())
                .contains("overtimeRisk");
    }

    static Schedule altered(Schedule s, double objective, List<Double> starts) {
        return new Schedule(
                s.status(),
                null,
                objective,
                s.gap(),
                starts,
                s.order(),
                s.worstCase(),
                List.of(),
                s.proof(),
                s.solve());
    }
}
