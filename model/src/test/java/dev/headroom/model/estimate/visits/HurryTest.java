package dev.headroom.model.estimate.visits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class HurryTest {
    private static Hurry learned(double bySize, double byPlace) {
        Random random = new Random(1);
        List<Observation> visits = new ArrayList<>();
        DoubleStream.Builder excess = DoubleStream.builder();
        for (int day = 0; day < 200; day++) {
            int size = 10 + day % 11;
            for (int place = 0; place < size; place++) {
                visits.add(new Observation("t", 86_400_000L * day + 600_000L * place, 600_000));
                excess.add(
                        bySize * (size - 15.67) + byPlace * (place - (size - 1) / 2.0) + 0.2 * random.nextGaussian());
            }
        }
        return Hurry.of(visits, excess.build().toArray());
    }

    @Test
    void simulatedSlopesAreFoundAndHeldLevelBeyondWhatWasSeen() {
        Hurry hurry = learned(-0.02, -0.01);

        assertThat(hurry.factor(19, 20)).isCloseTo(1 - 0.02 * 4.33 - 0.01 * 9.5, within(0.02));
        assertThat(hurry.factor(199, 200)).isEqualTo(hurry.factor(19, 20));
    }

    @Test
    void noiseAloneChangesNothing() {
        assertThat(learned(0, 0).factor(19, 20)).isCloseTo(1, within(0.005));
        assertThat(Hurry.of(List.of(), new double[0]).factor(3, 9)).isOne();
    }
}
