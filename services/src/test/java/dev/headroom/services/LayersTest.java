package dev.headroom.services;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses HEADROOM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.headroom");

    @Test
    void dependenciesPointFromServicesToStreamsToModel() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("services")
                .definedBy("dev.headroom.services..")
                .layer("streams")
                .definedBy("dev.headroom.streams..")
                .layer("model")
                .definedBy("dev.headroom.model..")
                .whereLayer("services")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("streams")
                .mayOnlyBeAccessedByLayers("services")
                .check(HEADROOM);
    }

    @Test
    void theModelKnowsNothingOfKafkaMicronautOrJson() {
        classes()
                .that()
                .resideInAPackage("dev.headroom.model..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.headroom.model..", "java..", "org.ojalgo..", "org.jspecify..")
                .check(HEADROOM);
    }

    @Test
    void theTopologyKnowsNothingOfHttpOrTheCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("dev.headroom.streams..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.micronaut..", "picocli..", "kafka..")
                .check(HEADROOM);
    }

    @Test
    void solvingAndBacktestingNeedNeitherKafkaNorMicronaut() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.headroom.services.problem..", "dev.headroom.services.backtest..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.micronaut..", "org.apache.kafka..", "kafka..")
                .check(HEADROOM);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.headroom.(*).(*)..").should().beFreeOfCycles().check(HEADROOM);
    }
}
