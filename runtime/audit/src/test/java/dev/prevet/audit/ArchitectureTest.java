package dev.prevet.audit;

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
    void theModelAndTheLockReadNoApplication() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.model", "..internal.lock", "..internal.logic")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.spring",
                        "..internal.method",
                        "..internal.web",
                        "org.springframework.context..",
                        "java.lang.reflect")
                .check(CLASSES);
    }

    @Test
    void onlyTheCodePackageReadsClassFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.code")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.objectweb.asm.tree..", "org.springframework.asm..")
                .check(CLASSES);
    }

    @Test
    void onlyTheServletLayerKnowsSpringMvc() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.web")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.web..", "org.springframework.mock..", "jakarta.servlet..")
                .check(CLASSES);
    }
}
