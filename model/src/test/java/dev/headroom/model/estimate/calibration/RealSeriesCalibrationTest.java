package dev.headroom.model.estimate.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealSeriesCalibrationTest {
    @ParameterizedTest
    @CsvSource({"errors/bpa-wind, 0.85", "rts-year, 0.85", "errors/nyiso-load, 0.92"})
    void keepsTheRiskAndBeatsARollingHistogram(String folder, double mostPinballRatio) throws IOException {
        DayAheadScore score = DayAheadScore.of(ErrorSeries.read(folder), 0.05);

        assertThat(score.shortShare()).isBetween(0.04, 0.057);
        assertThat(score.overShare()).isBetween(0.04, 0.057);
        assertThat(score.pinballRatio()).isLessThanOrEqualTo(mostPinballRatio);
    }
}
