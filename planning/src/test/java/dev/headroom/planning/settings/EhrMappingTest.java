package dev.headroom.planning.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EhrMappingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    'hl7':{'provider':'AIG3'}               | ehrMapping.hl7.provider is "AIG3"; give an HL7 field such as AIG-3
    'hl7':{'type':['SCH-7','PID-5']}        | ehrMapping.hl7.type is "PID-5"; that segment describes the patient
    'fhir':{'provider':'participant.actor'} | ehrMapping.fhir.provider is "participant.actor"; that could be the patient
    'fhir':{'type':'a b'}                   | ehrMapping.fhir.type is "a b"; give a path
    'fhir':{'statuses':{'proposed':'boked'}} | ehrMapping.fhir.statuses.proposed is "boked"
    'processingIds':['production']          | ehrMapping.processingIds is "production"; give letters
    'processingIds':[]                      | ehrMapping.processingIds is empty
    'providerAliases':{'a':'b','b':'c'}     | ehrMapping.providerAliases.a is "b"; that has an alias too
    'classes':{'E':'yes'}                   | ehrMapping.classes.E is "yes"
    'hl7':{'providers':'AIG-3'}             | ehrMapping.hl7.providers is not a known field
    """)
    void aBadSettingIsNamedWithItsValueAndAFix(String mapping, String words) {
        assertThatThrownBy(() -> Configured.settings("{'ehrMapping':{" + mapping + "}}"))
                .hasMessageContaining(words);
    }

    @Test
    void aClinicsMappingBuildsOnTheServices() {
        Settings settings = Configured.settings(
                "{'ehrMapping':{'hl7':{'type':'sch-7'},'providerAliases':{'a':'p1'}},'clinics':{'elm':{'ehrMapping':{'providerAliases':{'b':'p1'}}}}}");
        assertThat(settings.forClinic("elm").ehrMapping().providerAliases()).containsOnlyKeys("a", "b");
        assertThat(settings.forClinic("elm").ehrMapping().hl7().type()).containsExactly("SCH-7");
        assertThat(settings.forClinic("oak").ehrMapping().providerAliases()).containsOnlyKeys("a");
    }
}
