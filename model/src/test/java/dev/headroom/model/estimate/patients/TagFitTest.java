package dev.headroom.model.estimate.patients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;

class TagFitTest {
    private static final List<List<String>> TAGS = List.of(List.of(), List.of("a"), List.of("b"), List.of("a", "b"));

    /** The same ridge, written as ordinary least squares with a row for each penalty. */
    @Property(tries = 20, seed = "1")
    void theFitIsTheRidgeRegressionThatOjAlgoFinds(@ForAll long seed) {
        Random random = new Random(seed);
        List<TaggedLength> visits = new ArrayList<>();
        int n = 8 + random.nextInt(300);
        double[][] x = new double[n + 6][8];
        double[][] y = new double[n + 6][1];
        for (int i = 0; i < n; i++) {
            int type = i % 2;
            int tags = i < 8 ? i / 2 : random.nextInt(4);
            y[i][0] = 2.5 + 0.3 * type + 0.2 * tags + 0.4 * random.nextGaussian();
            visits.add(new TaggedLength("t" + type, TAGS.get(tags), Math.exp(y[i][0])));
            x[i][type] = 1;
            for (int tag = 0; tag < 2; tag++) {
                x[i][2 + tag] = (tags >> tag) % 2;
                x[i][4 + 2 * type + tag] = (tags >> tag) % 2;
            }
        }
        IntStream.range(0, 6).forEach(k -> x[n + k][2 + k] = Math.sqrt(10));
        MatrixR064 b = MatrixR064.FACTORY.copy(RawStore.wrap(x)).solve(RawStore.wrap(y));

        TagFit fit = TagFit.of(visits);

        assertThat(fit.types().get("t1").level()).isCloseTo(b.doubleValue(1), within(1e-6));
        assertThat(fit.tags().get("b")).isCloseTo(b.doubleValue(3), within(1e-6));
        assertThat(fit.types().get("t1").tags().get("a")).isCloseTo(b.doubleValue(6), within(1e-6));
    }

    /** Simulated patients who each have a pace of their own. */
    @Test
    void tiltsAreUnbiasedAndLeaveTheSpreadThatTheySay() {
        Random random = new Random(2);
        List<TaggedLength> all = new ArrayList<>();
        for (int patient = 0; patient < 4000; patient++) {
            double own = 0.2 * random.nextGaussian() + 0.3 * (patient % 2);
            for (int visit = 0; visit < 5; visit++) {
                all.add(new TaggedLength(
                        "t", TAGS.get(patient % 2), 10 * Math.exp(own + Math.sqrt(0.12) * random.nextGaussian())));
            }
        }
        TagFit fit = TagFit.of(all);
        double mean = all.stream().mapToDouble(TaggedLength::minutes).average().orElseThrow();
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        Tilt tilt = Tilt.NONE;
        for (int first = 0; first < all.size(); first += 5) {
            TaggedLength next = all.get(first + 4);
            tilt = fit.tilt(
                    "t",
                    next.tags(),
                    all.subList(first, first + 4).stream()
                            .flatMapToDouble(visit -> fit.residual(visit).stream())
                            .toArray());
            ratios.accept(next.minutes() / (mean * tilt.factor()));
            squares.accept(Math.pow(next.minutes() / (mean * tilt.factor()) - 1, 2));
        }

        assertThat(ratios.getAverage()).isCloseTo(1, within(0.015));
        assertThat(Math.sqrt(squares.getAverage()))
                .isCloseTo(tilt.variation(Math.sqrt(Math.expm1(0.16 + 0.15 * 0.15))), within(0.015));
    }

    @Test
    void oneVisitThatWasNeverClosedMovesAPatientLittle() {
        TagFit fit = TagFit.of(IntStream.range(0, 100)
                .mapToObj(i -> new TaggedLength("t", List.of(), 8 + i % 5))
                .toList());

        assertThat(fit.tilt(
                                "t",
                                List.of(),
                                fit.residual(new TaggedLength("t", List.of(), 900)).stream()
                                        .toArray())
                        .factor())
                .isBetween(1.0, 1.15);
    }
}
