package dev.headroom.planning.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.model.InvalidInputException;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {

    @Test
    void aClinicsSettingsBuildOnTheDefaults() {
        Settings settings = Configured.settings("""
                {'zone': 'Europe/Berlin', 'clinicDefaults': {'roundTo': 10, 'model': {'blockSize': 4}},
                 'clinics': {'north': {'zone': 'Asia/Tokyo', 'model': {'type': 'moments'}}}}""");
        ClinicSettings north = settings.forClinic("north");

        assertThat(north.zone()).isEqualTo(ZoneId.of("Asia/Tokyo"));
        assertThat(north.roundTo()).isEqualTo(10);
        assertThat(north.model()).extracting("type", "blockSize").containsExactly("moments", 4);
        assertThat(settings.forClinic("south").zone()).isEqualTo(ZoneId.of("Europe/Berlin"));
        assertThat(settings.forGrid("west").zone()).isEqualTo(ZoneId.of("Europe/Berlin"));
        assertThat(Configured.settings("{}")).isEqualTo(Settings.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'zone': 'Berlin'} | IANA
            {'clinics': {'north': {'roundto': 1}}} | clinics.north.roundto is not a known field
            {'clinicDefaults': {'halfLifeDays': 0}} | clinicDefaults.halfLifeDays is 0
            {'clinicDefaults': {'workingHours': [{'start': '8am', 'end': '12:00'}]}} | workingHours[0].start is "8am"
            {'clinicDefaults': {'workingHours': [{'days': ['sun'], 'start': '22:00', 'end': '8:30'}, {'start': '8:00', 'end': '12:00'}]}} | overlap
            """)
    void aBadSettingIsRefusedByItsPath(String json, String message) {
        assertThatThrownBy(() -> Configured.settings(json))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
