package dev.prevet.parity;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.expression.spel.support.StandardTypeLocator;
import org.springframework.util.ClassUtils;

/** A release of Spring that adds a way to change a class which Prevet bypasses must not go unexamined. */
class BypassedMembersIT {
    private static final String SECURITY = "org.springframework.security.";

    /** By the first cell of its rows in the manual's table. */
    private static final Map<String, List<String>> CLASSES = Map.ofEntries(
            entry(
                    "Expression handler",
                    List.of(
                            "access.expression.method.DefaultMethodSecurityExpressionHandler",
                            "core.parameters.DefaultSecurityParameterNameDiscoverer")),
            entry("Expression root", List.of("access.expression.SecurityExpressionRoot")),
            entry("`AuthorizationManagerFactory`", List.of("authorization.DefaultAuthorizationManagerFactory")),
            entry("Evaluation context", List.of(StandardEvaluationContext.class.getName())),
            entry("Type locator", List.of(StandardTypeLocator.class.getName())),
            entry("`MethodSecurityInterceptor`", List.of("access.intercept.aopalliance.MethodSecurityInterceptor")),
            entry("Its advisor", List.of("access.intercept.aopalliance.MethodSecurityMetadataSourceAdvisor")),
            entry(
                    "Its metadata sources",
                    List.of(
                            "access.method.DelegatingMethodSecurityMetadataSource",
                            "access.prepost.PrePostAnnotationSecurityMetadataSource",
                            "access.annotation.SecuredAnnotationSecurityMetadataSource",
                            "access.annotation.Jsr250MethodSecurityMetadataSource",
                            "access.expression.method.ExpressionBasedAnnotationAttributeFactory")),
            entry("Its advices", List.of("access.expression.method.ExpressionBasedPreInvocationAdvice")),
            entry(
                    "Interceptors and managers of `@EnableMethodSecurity`",
                    List.of(
                            "authorization.method.AuthorizationManagerBeforeMethodInterceptor",
                            "authorization.method.AuthorizationManagerAfterMethodInterceptor",
                            "authorization.method.PreFilterAuthorizationMethodInterceptor",
                            "authorization.method.PostFilterAuthorizationMethodInterceptor",
                            "authorization.method.PreAuthorizeAuthorizationManager",
                            "authorization.method.PostAuthorizeAuthorizationManager")),
            entry(
                    "Managers of `@Secured` and JSR-250",
                    List.of(
                            "authorization.method.SecuredAuthorizationManager",
                            "authorization.method.Jsr250AuthorizationManager",
                            "authorization.AuthoritiesAuthorizationManager")),
            entry(
                    "`@AuthorizeReturnObject`'s interceptor",
                    List.of("authorization.method.AuthorizeReturnObjectMethodInterceptor")));

    @Test
    void manualSaysWhatBecomesOfEachSetterInTheRowsOfItsClass() throws IOException {
        Map<String, String> documented = new HashMap<>();
        String heading = "";
        for (String line : Files.readAllLines(Path.of("../../../docs/proofs.md"))) {
            String[] cells = line.split("\\|", -1);
            if (cells.length == 5) {
                heading = cells[1].isBlank() ? heading : cells[1].strip();
                documented.merge(heading, cells[2], String::concat);
            }
        }

        assertThat(settersOf(CLASSES.get("Expression handler"))).contains("`setRoleHierarchy`");
        SoftAssertions.assertSoftly(softly -> CLASSES.forEach((row, classes) -> settersOf(classes)
                .forEach(
                        setter -> softly.assertThat(documented.get(row)).as(row).contains(setter))));
    }

    private static List<String> settersOf(List<String> classes) {
        return classes.stream()
                .map(name -> name.startsWith("org.") ? name : SECURITY + name)
                .filter(name -> ClassUtils.isPresent(name, null))
                .flatMap(name ->
                        Arrays.stream(ClassUtils.resolveClassName(name, null).getMethods()))
                .map(Method::getName)
                .filter(name -> name.matches("(set|add|register|remove)[A-Z].*"))
                .distinct()
                .map(name -> "`" + name + "`")
                .toList();
    }
}
