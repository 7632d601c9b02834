package dev.prevet.audit.internal.spring;

import org.jspecify.annotations.Nullable;

/**
 * The methods of Spring's that the audit calls by name, because their signatures differ between the releases and between
 * the two servlet APIs. Calling one that is missing throws.
 */
public enum SpringMethod {
    GET_SERVLET_CONTEXT("getServletContext"),
    GET_PREFIX("getPrefix"),
    GET_SERVLET_REGISTRATIONS("getServletRegistrations"),
    GET_MAPPINGS("getMappings"),
    GET_HANDLER("getHandler"),
    GET_FILTER_CHAIN_PROXY("getFilterChainProxy"),
    GET_FILTER_CHAINS("getFilterChains"),
    GET_FILTERS("getFilters"),
    MATCHES("matches"),
    GET_ATTRIBUTE("getAttribute"),
    GET_ATTRIBUTES("getAttributes"),
    SUPPORTS("supports"),
    CHECK("check"),
    AUTHORIZE("authorize"),
    IS_GRANTED("isGranted"),
    GET_AUTHORITY("getAuthority"),
    GET_VALID_DURATION("getValidDuration"),
    GET_EXPRESSION_PARSER("getExpressionParser"),
    CREATE_EVALUATION_CONTEXT("createEvaluationContext");

    private final String method;

    SpringMethod(String method) {
        this.method = method;
    }

    public boolean isIn(Object target) {
        return Reflect.offers(target, method);
    }

    public @Nullable Object call(Object target, Object... arguments) {
        return Reflect.call(target, method, arguments);
    }

    public Object result(Object target, Object... arguments) {
        return Reflect.result(target, method, arguments);
    }
}
