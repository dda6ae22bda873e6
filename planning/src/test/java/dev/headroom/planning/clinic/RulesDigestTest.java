package dev.headroom.planning.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.planning.settings.ClinicSettings;
import dev.headroom.planning.settings.Configured;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes are frozen: stored schedules are judged by them. */
class RulesDigestTest {
    private static final ClinicSettings TUNED = clinic(
            "'costs': {'waiting': 2, 'idle': 0.5, 'overtime': 3}, 'model': {'type': 'moments', 'gamma1': 0.1}, 'roundTo': 10");

    @Test
    void theFirstReleasesDigestIsStillRecognised() {
        SolvedEstimates stored =
                SolvedEstimates.CODEC.decode(HexFormat.of().parseHex("028efa8fd10b3fd000000000000000"));
        assertThat(stored.rules().matches(TUNED)).isTrue();
        assertThat(stored.rules().matches(ClinicSettings.DEFAULT)).isFalse();
    }

    @Test
    void theDigestOfNamedValuesStaysTheSame() {
        SolvedEstimates stored =
                SolvedEstimates.CODEC.decode(HexFormat.of().parseHex("040282dbcccba1e395cd2b3fd000000000000000"));
        assertThat(stored).isEqualTo(new SolvedEstimates(RulesDigest.of(TUNED), 0.25, List.of(), Map.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'scenarios': 201",
                "'roundTo': 1",
                "'costs': {'idle': 1}",
                "'model': {'robustness': 0.1}",
                "'model': {'gamma2': 1}"
            })
    void eachSettingThatShapesAScheduleChangesIt(String setting) {
        assertThat(RulesDigest.of(ClinicSettings.DEFAULT).matches(clinic(setting)))
                .isFalse();
    }

    @Test
    void otherSettingsDoNot() {
        assertThat(RulesDigest.of(ClinicSettings.DEFAULT).matches(clinic("'republishMargin': 0.5")))
                .isTrue();
    }

    private static ClinicSettings clinic(String settings) {
        return Configured.settings("{'clinics': {'c': {" + settings + "}}}").forClinic("c");
    }
}
