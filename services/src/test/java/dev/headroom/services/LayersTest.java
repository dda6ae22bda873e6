package dev.headroom.services;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.headroom.model.bounds.BoundCheck;
import dev.headroom.model.bounds.BoundSolver;
import dev.headroom.model.clinic.AppointmentSolver;
import dev.headroom.model.clinic.RealisedCost;
import dev.headroom.model.clinic.ScheduleCheck;
import dev.headroom.model.grid.DayCheck;
import dev.headroom.model.grid.DaySolver;
import dev.headroom.model.grid.DispatchCheck;
import dev.headroom.model.grid.DispatchSolver;
import dev.headroom.model.surgery.AllocationCheck;
import dev.headroom.model.surgery.RoomSolver;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses HEADROOM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.headroom");
    private static final List<String> FACADES = List.of("model.clinic", "model.surgery", "model.grid", "model.bounds");

    /** Each solver, and the check that whoever calls it must call too. */
    private static final Map<Class<?>, Class<?>> CHECKS = Map.of(
            AppointmentSolver.class,
            ScheduleCheck.class,
            RoomSolver.class,
            AllocationCheck.class,
            DispatchSolver.class,
            DispatchCheck.class,
            DaySolver.class,
            DayCheck.class,
            BoundSolver.class,
            BoundCheck.class);

    @Test
    void dependenciesRunFromServicesThroughStreamsAndPlanningToModel() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("services")
                .definedBy("dev.headroom.services..")
                .layer("streams")
                .definedBy("dev.headroom.streams..")
                .layer("planning")
                .definedBy("dev.headroom.planning..")
                .layer("model")
                .definedBy("dev.headroom.model..")
                .whereLayer("services")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("streams")
                .mayOnlyBeAccessedByLayers("services")
                .whereLayer("planning")
                .mayOnlyBeAccessedByLayers("services", "streams")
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
    void planningSolvingBacktestingAndFilesNeedNothingOfTheStream() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.headroom.planning..",
                        "dev.headroom.services.problem..",
                        "dev.headroom.services.backtest..",
                        "dev.headroom.services.files..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.headroom.streams..", "io.micronaut..", "io.micrometer..", "org.apache.kafka..", "kafka..")
                .check(HEADROOM);
    }

    @Test
    void packagesFormNoCycleExceptThroughAFacade() {
        slices().matching("dev.headroom.(*).(*)..").should().beFreeOfCycles().check(HEADROOM);
        slices().matching("dev.headroom.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.describe("a facade", type -> isFacade(type.getPackageName())),
                        DescribedPredicate.alwaysTrue())
                .check(HEADROOM);
    }

    @Test
    void aCheckReachesOnlyDataAndFormulasThatHaveTestsOfTheirOwn() {
        // Margins are tested against published values, the factor against its product, the network against MATPOWER,
        // and the hulls against brute force.
        Set<String> data = Set.of(
                "dev.headroom.model",
                "dev.headroom.model.uncertainty",
                "dev.headroom.model.grid.network",
                "dev.headroom.model.grid.data",
                "dev.headroom.model.proof",
                "dev.headroom.model.bounds.hull",
                "dev.headroom.model.clinic.proof");
        DescribedPredicate<JavaClass> allowed = DescribedPredicate.describe("data, checks or listed formulas", type -> {
            JavaClass base = type.getBaseComponentType();
            String home = base.getPackageName();
            boolean solves =
                    CHECKS.keySet().stream().anyMatch(base::isEquivalentTo) || base.isEquivalentTo(RealisedCost.class);
            return !home.startsWith("dev.headroom")
                    || home.endsWith(".check")
                    || data.contains(home)
                    || (isFacade(home) && !solves);
        });
        classes()
                .that()
                .resideInAPackage("dev.headroom.model..check")
                .or()
                .belongToAnyOf(CHECKS.values().toArray(Class<?>[]::new))
                .should()
                .onlyDependOnClassesThat(allowed)
                .check(HEADROOM);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.headroom.model..check")
                .and()
                .haveSimpleNameNotEndingWith("Check")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.headroom.model..check")
                .check(HEADROOM);
    }

    @Test
    void onlyPlannersCallASolverAndEachCallsItsCheck() {
        CHECKS.forEach((solver, check) -> assertThat(callers(solver))
                .isNotEmpty()
                .allMatch(name -> name.matches("dev\\.headroom\\.planning\\..*Planner"))
                .isSubsetOf(callers(check)));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(HEADROOM.stream()
                        .filter(type -> !type.getName().contains("$"))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    private static boolean isFacade(String home) {
        return FACADES.stream().anyMatch(facade -> home.equals("dev.headroom." + facade));
    }

    private static List<String> callers(Class<?> type) {
        return HEADROOM.get(type).getAccessesToSelf().stream()
                .map(access -> access.getOriginOwner().getName())
                .filter(name -> !name.startsWith("dev.headroom.model") && !name.startsWith("dev.headroom.benchmarks"))
                .distinct()
                .toList();
    }
}
