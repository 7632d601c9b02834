package dev.prevet.audit.internal.spring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * The methods of Spring's that the audit calls by name, because their signatures differ between the releases and between
 * the two servlet APIs, or their library may be absent. Calling one that is missing throws.
 */
public enum SpringMethod {
    GET_SERVLET_CONTEXT("getServletContext"),
    GET_PREFIX("getPrefix"),
    GET_SERVLET_REGISTRATIONS("getServletRegistrations"),
    GET_MAPPINGS("getMappings"),
    GET_STATUS_CODE("getStatusCode"),
    GET_FIREWALLED_REQUEST("getFirewalledRequest"),
    GET_HANDLER("getHandler"),
    GET_FILTER_CHAIN_PROXY("getFilterChainProxy"),
    GET_FILTER_CHAINS("getFilterChains"),
    GET_FILTERS("getFilters"),
    MATCHES("matches"),
    GET_ROOT_PATH("getRootPath"),
    GET_LISTENER("getListener"),
    GET_EXPRESSION("getExpression"),
    GET_POINTCUT("getPointcut"),
    GET_ASPECT_INSTANCE("getAspectInstance"),
    GET_ASPECT_INSTANCE_FACTORY("getAspectInstanceFactory"),
    GET_ASPECTJ_ADVICE_METHOD("getAspectJAdviceMethod"),
    GET_DISPATCHER_TYPE("getDispatcherType"),
    SET_DISPATCHER_TYPE("setDispatcherType"),
    IS_ENABLED("isEnabled"),
    IS_INVALIDATE_HTTP_SESSION("isInvalidateHttpSession"),
    GET_FILTER("getFilter"),
    GET_FILTER_NAME("getFilterName"),
    GET_URL_PATTERNS("getUrlPatterns"),
    GET_SERVLET_NAMES("getServletNames"),
    GET_SERVLET_REGISTRATION_BEANS("getServletRegistrationBeans"),
    GET_INIT_PARAMETERS("getInitParameters"),
    DETERMINE_DISPATCHER_TYPES("determineDispatcherTypes"),
    GET_SERVLET("getServlet"),
    GET_SERVLET_NAME("getServletName"),
    GET_URL_MAPPINGS("getUrlMappings"),
    REGISTER_ERROR_PAGES("registerErrorPages"),
    GET_PATH("getPath"),
    DO_FILTER("doFilter"),
    GET_REQUEST("getRequest"),
    GET_REQUEST_URI("getRequestURI"),
    IGNORE_APPLICATION_CONTEXT("ignoreApplicationContext"),
    CREATE_DELEGATE("createDelegate"),
    IS_EXPORTED("isExported"),
    GET_DOMAIN_TYPE("getDomainType"),
    GET_REPOSITORY_FOR("getRepositoryFor"),
    GET_SUPPORTED_HTTP_METHODS("getSupportedHttpMethods"),
    GET_METHODS_FOR("getMethodsFor"),
    CONTAINS("contains"),
    GET_SEARCH_RESOURCE_MAPPINGS("getSearchResourceMappings"),
    GET_EXPORTED_MAPPINGS("getExportedMappings"),
    GET_METHOD("getMethod"),
    GET_BEAN("getBean"),
    GET_ENDPOINTS("getEndpoints"),
    GET_OPERATIONS("getOperations"),
    GET_REQUEST_PREDICATE("getRequestPredicate"),
    GET_HTTP_METHOD("getHttpMethod"),
    GET_BASE_PATH("getBasePath"),
    SCHEMA("schema"),
    GET_ALL_TYPES_AS_LIST("getAllTypesAsList"),
    GET_FIELD_DEFINITIONS("getFieldDefinitions"),
    GET_NAME("getName"),
    GET_FIELD_VISIBILITY("getFieldVisibility"),
    GET_CODE_REGISTRY("getCodeRegistry"),
    GET_DATA_FETCHER("getDataFetcher"),
    GET_QUERY_TYPE("getQueryType"),
    GET_MUTATION_TYPE("getMutationType"),
    GET_SUBSCRIPTION_TYPE("getSubscriptionType"),
    GET_INTERCEPTORS("getInterceptors"),
    GET_HANDLER_METHODS("getHandlerMethods"),
    GET_DESTINATION_PREFIXES("getDestinationPrefixes"),
    GET_DESTINATION_CONDITIONS("getDestinationConditions"),
    GET_PATTERNS("getPatterns"),
    GET_MESSAGE_TYPE_MESSAGE_CONDITION("getMessageTypeMessageCondition"),
    GET_MESSAGE_TYPE("getMessageType"),
    GET_WEB_SOCKET_HANDLER("getWebSocketHandler"),
    GET_HANDSHAKE_INTERCEPTORS("getHandshakeInterceptors"),
    GET_HANDSHAKE_HANDLER("getHandshakeHandler"),
    GET_VIEW_NAME("getViewName"),
    GET_LAST_HANDLER("getLastHandler"),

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

    /** Also for a method that is not public. */
    public boolean isDeclaredIn(Object target) {
        return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(target.getClass()))
                .anyMatch(each -> each.getName().equals(method));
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

    /** The result is a collection, an array, a stream or anything else that can be iterated. */
    public List<Object> list(Object target, Object... arguments) {
        Object result = result(target, arguments);
        List<Object> all = new ArrayList<>();
        if (result instanceof Iterable<?> iterable) {
            iterable.forEach(all::add);
        } else {
            all.addAll(result instanceof Stream<?> stream ? stream.toList() : List.of((Object[]) result));
        }
        return all;
    }
}
