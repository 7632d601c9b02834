package dev.prevet.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void packagesDependOneWay() {
        slices().matching("dev.prevet.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheVoterPackagesNeedTheVoterChain() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..voter")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..security.access.intercept..", "..security.access.method..", "..security.access.vote..")
                .check(CLASSES);
    }

    @Test
    void onlyTheManagerPackageNeedsTheManagerStack() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..manager")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..security.authorization.method..")
                .check(CLASSES);
    }
}
