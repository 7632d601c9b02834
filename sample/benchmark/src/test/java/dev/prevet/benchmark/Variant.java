package dev.prevet.benchmark;

import dev.prevet.runtime.EnablePrevet;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.aop.Advisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;

/** The ways in which the same beans are secured. */
public enum Variant {
    PROXY_ONLY("Proxy only"),
    BY_HAND("By hand"),
    PREVET_MANAGER("Prevet, manager stack"),
    PREVET_VOTER("Prevet, voter chain"),
    STOCK_MANAGER("Spring, manager stack"),
    STOCK_COMPILED("Spring, SpEL compiled"),
    STOCK_VOTER("Spring, voter chain");

    final String label;

    Variant(String label) {
        this.label = label;
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)
    static class ManagerStack {}

    @Configuration(proxyBeanMethods = false)
    @SuppressWarnings("deprecation")
    @org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity(
            prePostEnabled = true,
            securedEnabled = true,
            jsr250Enabled = true)
    static class VoterChain {}

    @Configuration(proxyBeanMethods = false)
    @EnablePrevet
    static class WithPrevet {}

    static void signIn() {
        SecurityContextHolder.getContext()
                .setAuthentication(new UsernamePasswordAuthenticationToken(
                        new Documents.Account(7L, "owner"),
                        "",
                        AuthorityUtils.createAuthorityList("ROLE_USER", "ROLE_ADMIN")));
    }

    AnnotationConfigApplicationContext start(List<Class<?>> beans, Surroundings surroundings) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.setClassLoader(beans.get(0).getClassLoader());
        context.register(Documents.Authz.class, Documents.Permissions.class);
        beans.forEach(context::register);
        surroundings.register(context);
        switch (this) {
            case PROXY_ONLY -> advise(context, "all", method -> true, MethodInvocation::proceed);
            case BY_HAND ->
                ByHand.interceptors(surroundings)
                        .forEach((name, interceptor) ->
                                advise(context, name, method -> method.getName().equals(name), interceptor));
            case PREVET_MANAGER, STOCK_MANAGER, STOCK_COMPILED -> context.register(ManagerStack.class);
            case PREVET_VOTER, STOCK_VOTER -> context.register(VoterChain.class);
        }
        if (this == STOCK_COMPILED) {
            System.setProperty("spring.expression.compiler.mode", "mixed");
        }
        if (this == PREVET_MANAGER || this == PREVET_VOTER) {
            // Strict, so that a run without current metadata cannot pass for a measurement of Prevet.
            System.setProperty("prevet.strict", "true");
            context.register(WithPrevet.class);
        }
        context.refresh();
        return context;
    }

    private static void advise(
            AnnotationConfigApplicationContext context,
            String name,
            Predicate<Method> methods,
            MethodInterceptor interceptor) {
        StaticMethodMatcherPointcutAdvisor advisor = new StaticMethodMatcherPointcutAdvisor(interceptor) {
            @Override
            public boolean matches(Method method, Class<?> type) {
                return methods.test(method);
            }
        };
        advisor.setClassFilter(type ->
                Documents.class.isAssignableFrom(type) || type.getSimpleName().startsWith("Secured"));
        AopConfigUtils.registerAutoProxyCreatorIfNecessary(context);
        context.registerBean(
                name + "Advisor",
                Advisor.class,
                () -> advisor,
                bean -> bean.setRole(BeanDefinition.ROLE_INFRASTRUCTURE));
    }
}
