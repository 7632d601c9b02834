package dev.prevet.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void onlyTheWiringHoldsAllFacts() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.prevet.processor")
                .and()
                .doNotHaveSimpleName("Project")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Project")
                .check(CLASSES);
    }

    @Test
    void packagesDependOneWay() {
        List<String> order = List.of(
                "model", "finding", "tree", "read", "resolve", "type", "logic", "check", "body", "generate", "report");
        for (int i = 0; i < order.size() - 1; i++) {
            String[] later = order.subList(i + 1, order.size()).stream()
                    .map(name -> "..processor." + name)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("..processor." + order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
        slices().matching("dev.prevet.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "com.sun.source.., [tree|body]",
        "org.logicng.., [logic|check|body]",
        "com.palantir.javapoet.., generate",
        "org.springframework.expression.., type"
    })
    void libraryStaysInItsPackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage("..processor." + home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }
}
