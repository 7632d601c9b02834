package dev.prevet.runtime.internal.spring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Every private field of Spring that the runtime reads. Borrowing configured objects keeps Spring's wiring, which
 * differs by version, in one place: Spring. Where a field is missing, the runtime leaves Spring in charge.
 */
public final class Hidden {
    public static final String SECURITY = "org.springframework.security.";
    public static final String MANAGERS = SECURITY + "authorization.method.";
    public static final String METHOD_EXPRESSIONS = SECURITY + "access.expression.method.";
    public static final String DEFERRING_INTERCEPTOR =
            SECURITY + "config.annotation.method.configuration.DeferringMethodInterceptor";

    private static final String HANDLER = SECURITY + "access.expression.AbstractSecurityExpressionHandler";
    private static final String METHOD_HANDLER = METHOD_EXPRESSIONS + "DefaultMethodSecurityExpressionHandler";
    private static final String FACTORY = SECURITY + "authorization.DefaultAuthorizationManagerFactory";

    private static final List<HiddenField> ALL = new ArrayList<>();

    public static final HiddenField HANDLER_HIERARCHY = field(HANDLER, "roleHierarchy");
    public static final HiddenField HANDLER_PERMISSIONS = field(HANDLER, "permissionEvaluator");
    public static final HiddenField HANDLER_BEANS = field(HANDLER, "beanResolver");
    public static final HiddenField HANDLER_FACTORY = field(HANDLER, "authorizationManagerFactory");
    public static final HiddenField HANDLER_PREFIX = field(METHOD_HANDLER, "defaultRolePrefix");
    public static final HiddenField HANDLER_TRUST = field(METHOD_HANDLER, "trustResolver");
    public static final HiddenField HANDLER_OPTIMIZER = field(METHOD_HANDLER, "permissionCacheOptimizer");
    public static final HiddenField HANDLER_NAMES = field(METHOD_HANDLER, "parameterNameDiscoverer");
    public static final HiddenField FACTORY_PREFIX = field(FACTORY, "rolePrefix");
    public static final HiddenField FACTORY_HIERARCHY = field(FACTORY, "roleHierarchy");
    public static final HiddenField FACTORY_TRUST = field(FACTORY, "trustResolver");
    public static final HiddenField FACTORY_ADDITIONAL = field(FACTORY, "additionalAuthorization");
    public static final HiddenField RESOLVER_FACTORY =
            field("org.springframework.context.expression.BeanFactoryResolver", "beanFactory");
    public static final HiddenField CONTEXT_ARGUMENTS =
            field("org.springframework.context.expression.MethodBasedEvaluationContext", "arguments");
    public static final HiddenField CONTEXT_NAMES =
            field("org.springframework.context.expression.MethodBasedEvaluationContext", "parameterNameDiscoverer");
    public static final HiddenField CONTEXT_VARIABLES =
            field("org.springframework.expression.spel.support.StandardEvaluationContext", "variables");
    public static final HiddenField CONVERTER_SERVICE =
            field("org.springframework.expression.spel.support.StandardTypeConverter", "conversionService");
    public static final HiddenField PARSER_CONFIGURATION =
            field("org.springframework.expression.spel.standard.SpelExpressionParser", "configuration");

    private Hidden() {}

    /** Looks a field up, and remembers it for the hints of a native image. */
    public static HiddenField field(String className, String name) {
        HiddenField field = HiddenField.of(className, name);
        synchronized (ALL) {
            ALL.add(field);
        }
        return field;
    }

    public static List<HiddenField> all() {
        synchronized (ALL) {
            return List.copyOf(ALL);
        }
    }

    public static boolean arePresent(HiddenField... fields) {
        return Arrays.stream(fields).allMatch(HiddenField::isPresent);
    }

    /** Whether the release is known, and has what evaluating a rule needs. */
    public static boolean isReleaseSupported() {
        return Release.CURRENT != Release.UNKNOWN
                && arePresent(HANDLER_HIERARCHY, HANDLER_PERMISSIONS, HANDLER_BEANS, HANDLER_PREFIX, HANDLER_TRUST)
                && arePresent(HANDLER_OPTIMIZER, HANDLER_NAMES, RESOLVER_FACTORY, CONTEXT_ARGUMENTS)
                && arePresent(PARSER_CONFIGURATION, CONVERTER_SERVICE, CONTEXT_NAMES, CONTEXT_VARIABLES)
                && (Release.CURRENT != Release.V7
                        || arePresent(
                                HANDLER_FACTORY, FACTORY_PREFIX, FACTORY_HIERARCHY, FACTORY_TRUST, FACTORY_ADDITIONAL));
    }
}
