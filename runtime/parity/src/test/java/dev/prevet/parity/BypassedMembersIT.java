package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.expression.spel.support.StandardTypeLocator;
import org.springframework.util.ClassUtils;

/** A release of Spring that adds a way to change a class which Prevet bypasses must not go unexamined. */
class BypassedMembersIT {
    private static final List<String> CLASSES = List.of(
            "access.expression.method.DefaultMethodSecurityExpressionHandler",
            "access.expression.SecurityExpressionRoot",
            "authorization.DefaultAuthorizationManagerFactory",
            "core.parameters.DefaultSecurityParameterNameDiscoverer",
            "access.intercept.aopalliance.MethodSecurityInterceptor",
            "access.intercept.aopalliance.MethodSecurityMetadataSourceAdvisor",
            "access.method.DelegatingMethodSecurityMetadataSource",
            "access.prepost.PrePostAnnotationSecurityMetadataSource",
            "access.annotation.SecuredAnnotationSecurityMetadataSource",
            "access.annotation.Jsr250MethodSecurityMetadataSource",
            "access.expression.method.ExpressionBasedAnnotationAttributeFactory",
            "access.expression.method.ExpressionBasedPreInvocationAdvice",
            "authorization.method.AuthorizationManagerBeforeMethodInterceptor",
            "authorization.method.AuthorizationManagerAfterMethodInterceptor",
            "authorization.method.PreFilterAuthorizationMethodInterceptor",
            "authorization.method.PostFilterAuthorizationMethodInterceptor",
            "authorization.method.PreAuthorizeAuthorizationManager",
            "authorization.method.PostAuthorizeAuthorizationManager",
            "authorization.method.SecuredAuthorizationManager",
            "authorization.method.Jsr250AuthorizationManager",
            "authorization.method.AuthorizeReturnObjectMethodInterceptor",
            "authorization.AuthoritiesAuthorizationManager");

    @Test
    void manualSaysWhatBecomesOfEachSetter() throws IOException {
        Stream<Class<?>> security = CLASSES.stream()
                .map(name -> "org.springframework.security." + name)
                .filter(name -> ClassUtils.isPresent(name, null))
                .map(name -> ClassUtils.resolveClassName(name, null));
        List<String> setters = Stream.concat(
                        security, Stream.of(StandardEvaluationContext.class, StandardTypeLocator.class))
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName)
                .filter(name -> name.matches("(set|add|register|remove)[A-Z].*"))
                .distinct()
                .map(name -> "`" + name + "`")
                .toList();

        assertThat(setters).contains("`setRoleHierarchy`", "`registerMethodFilter`");
        assertThat(Files.readString(Path.of("../../../docs/proofs.md"))).contains(setters);
    }
}
