package dev.prevet.audit.internal.spring;

import static dev.prevet.audit.internal.spring.Owner.framework;
import static dev.prevet.audit.internal.spring.Owner.security;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Every field of Spring's that the audit reads, with the classes and the releases that have it. A field that is missing
 * where this list expects it throws {@link Unreadable}. That makes a rule unknown, and is never taken for "not set".
 */
public enum SpringField {
    // Filter chains and their URL rules
    REQUEST_MATCHER(
            "requestMatcher",
            security("web.DefaultSecurityFilterChain"),
            security("web.util.matcher.RequestMatcherEntry"),
            security("web.util.matcher.NegatedRequestMatcher")),
    AUTHORITIES(
            "authorities",
            security("web.authentication.AnonymousAuthenticationFilter"),
            security("authorization.AuthorityAuthorizationManager")),
    OBSERVE_ONCE_PER_REQUEST(
            "observeOncePerRequest",
            security("web.access.intercept.FilterSecurityInterceptor"),
            security("web.access.intercept.AuthorizationFilter")),
    MAPPINGS("mappings", security("web.access.intercept.RequestMatcherDelegatingAuthorizationManager")),
    ENTRY("entry", security("web.util.matcher.RequestMatcherEntry")),
    REQUEST_MAP("requestMap", security("web.access.intercept.DefaultFilterInvocationSecurityMetadataSource")),
    REQUIRES_AUTHENTICATION_REQUEST_MATCHER(
            "requiresAuthenticationRequestMatcher",
            security("web.authentication.AbstractAuthenticationProcessingFilter")),
    LOGOUT_REQUEST_MATCHER("logoutRequestMatcher", security("web.authentication.logout.LogoutFilter")),
    MATCHER(
            "matcher",
            security("web.authentication.ui.DefaultLogoutPageGeneratingFilter"),
            security("web.authentication.ui.DefaultResourcesFilter")),
    LOGIN_PAGE_URL("loginPageUrl", security("web.authentication.ui.DefaultLoginPageGeneratingFilter")),

    PRINCIPAL("principal", security("web.authentication.AnonymousAuthenticationFilter")),
    FILTER_ERROR_DISPATCH("filterErrorDispatch", security("web.access.intercept.AuthorizationFilter")),
    FILTER_ASYNC_DISPATCH("filterAsyncDispatch", security("web.access.intercept.AuthorizationFilter")),
    ERROR_HANDLER("errorHandler", framework("context.event.SimpleApplicationEventMulticaster")),
    TASK_EXECUTOR("taskExecutor", framework("context.event.SimpleApplicationEventMulticaster")),
    SERVLET_ROLE_PREFIX("rolePrefix", security("web.servletapi.SecurityContextHolderAwareRequestFilter")),
    VIEW_PREFIX("prefix", framework("web.servlet.view.UrlBasedViewResolver")),
    VIEW_SUFFIX("suffix", framework("web.servlet.view.UrlBasedViewResolver")),
    SESSION_KEY("springSecurityContextKey", security("web.context.HttpSessionSecurityContextRepository")),
    FIREWALL("firewall", security("web.FilterChainProxy")),
    TARGET_BEAN_NAME("targetBeanName", framework("web.filter.DelegatingFilterProxy")),
    FILTER_DELEGATE("delegate", framework("web.filter.DelegatingFilterProxy")),
    DISPATCHER_TYPES("dispatcherTypes", framework("boot.web.servlet.AbstractFilterRegistrationBean")),

    // Request matchers
    REQUEST_MATCHERS(
            "requestMatchers",
            security("web.util.matcher.AndRequestMatcher"),
            security("web.util.matcher.OrRequestMatcher")),
    HTTP_METHOD(
            "httpMethod",
            security("web.util.matcher.AntPathRequestMatcher"),
            security("web.util.matcher.DispatcherTypeRequestMatcher"),
            security("web.util.matcher.RegexRequestMatcher")),
    METHOD(
            "method",
            security("web.servlet.util.matcher.MvcRequestMatcher"),
            security("web.servlet.util.matcher.PathPatternRequestMatcher"),
            security("web.servlet.util.matcher.PathPatternRequestMatcher$HttpMethodRequestMatcher")),
    PATTERN(
            "pattern",
            security("web.util.matcher.AntPathRequestMatcher"),
            security("web.servlet.util.matcher.MvcRequestMatcher"),
            security("web.servlet.util.matcher.PathPatternRequestMatcher"),
            security("web.util.matcher.RegexRequestMatcher")),
    CASE_SENSITIVE(
            "caseSensitive",
            security("web.util.matcher.AntPathRequestMatcher"),
            framework("web.util.pattern.PathPattern")),
    SERVLET_PATH("servletPath", security("web.servlet.util.matcher.MvcRequestMatcher")),
    DISPATCHER_TYPE("dispatcherType", security("web.util.matcher.DispatcherTypeRequestMatcher")),
    PROCESS_URL("processUrl", security("config.annotation.web.configurers.PermitAllSupport$ExactUrlRequestMatcher")),
    MVC(
            "mvc",
            security("config.annotation.web.AbstractRequestMatcherRegistry$DispatcherServletDelegatingRequestMatcher")),
    REQUEST_MATCHER_FACTORY(
            "requestMatcherFactory",
            security("config.annotation.web.AbstractRequestMatcherRegistry$DeferredRequestMatcher")),

    // Spring MVC
    USE_TRAILING_SLASH_MATCH(
            "useTrailingSlashMatch",
            framework("web.servlet.handler.AbstractUrlHandlerMapping").before(Release.V7_0),
            framework("web.servlet.mvc.method.annotation.RequestMappingHandlerMapping")
                    .before(Release.V7_0)),
    USE_SUFFIX_PATTERN_MATCH(
            "useSuffixPatternMatch",
            framework("web.servlet.mvc.method.annotation.RequestMappingHandlerMapping")
                    .before(Release.V7_0)),
    ADAPTED_INTERCEPTORS("adaptedInterceptors", framework("web.servlet.handler.AbstractHandlerMapping")),
    PATH_MATCHER("pathMatcher", framework("web.servlet.handler.AbstractHandlerMapping")),
    URL_PATH_HELPER("urlPathHelper", framework("web.servlet.handler.AbstractHandlerMapping")),
    VERSION_STRATEGY(
            "versionStrategy",
            framework("web.servlet.handler.AbstractHandlerMapping").since(Release.V7_0)),
    INCLUDE_PATTERNS("includePatterns", framework("web.servlet.handler.MappedInterceptor")),
    EXCLUDE_PATTERNS("excludePatterns", framework("web.servlet.handler.MappedInterceptor")),
    INCLUDE_HTTP_METHODS(
            "includeHttpMethods",
            framework("web.servlet.handler.MappedInterceptor").since(Release.V7_0)),
    EXCLUDE_HTTP_METHODS(
            "excludeHttpMethods",
            framework("web.servlet.handler.MappedInterceptor").since(Release.V7_0)),
    PATTERN_STRING("patternString", framework("web.servlet.handler.MappedInterceptor$PatternAdapter")),
    FILTER_FUNCTION("filterFunction", framework("web.servlet.function.RouterFunctions$FilteredRouterFunction")),
    PATTERN_PARSER("patternParser", framework("web.servlet.handler.AbstractHandlerMapping")),
    MATCH_OPTIONAL_TRAILING_SEPARATOR(
            "matchOptionalTrailingSeparator",
            framework("web.util.pattern.PathPatternParser").before(Release.V7_0)),
    VERSION_CONDITION(
            "versionCondition",
            framework("web.servlet.mvc.method.RequestMappingInfo").since(Release.V7_0)),

    // Actuator and messaging

    TARGET("target", framework("boot.actuate.endpoint.invoke.reflect.ReflectiveOperationInvoker")),
    OPERATION_METHOD("operationMethod", framework("boot.actuate.endpoint.invoke.reflect.ReflectiveOperationInvoker")),
    PRE_SEND_AUTHORIZATION_MANAGER(
            "preSendAuthorizationManager", security("messaging.access.intercept.AuthorizationChannelInterceptor")),
    MESSAGE_MAPPINGS("mappings", security("messaging.access.intercept.MessageMatcherDelegatingAuthorizationManager")),
    MESSAGE_MATCHER(
            "messageMatcher",
            security("messaging.access.intercept.MessageMatcherDelegatingAuthorizationManager$Entry")),
    MESSAGE_RULE("entry", security("messaging.access.intercept.MessageMatcherDelegatingAuthorizationManager$Entry")),
    DESTINATION_PATTERN(
            "pattern",
            security("messaging.util.matcher.PathPatternMessageMatcher"),
            security("messaging.util.matcher.SimpDestinationMessageMatcher")),

    // Authorization managers, and the interceptors around them
    AUTHORIZATION_MANAGER(
            "authorizationManager",
            security("web.access.intercept.AuthorizationFilter"),
            security("authorization.method.AuthorizationManagerBeforeMethodInterceptor"),
            security("authorization.method.AuthorizationManagerAfterMethodInterceptor")),
    DELEGATE(
            "delegate",
            security("authorization.AuthorityAuthorizationManager").since(Release.V6_1),
            security("authorization.ObservationAuthorizationManager"),
            security("config.annotation.method.configuration.DeferringMethodInterceptor")),
    ADVISOR(
            "advisor",
            security("config.annotation.method.configuration.MethodSecurityAdvisorRegistrar$AdvisorWrapper")),
    REGISTRY(
            "registry",
            security("authorization.method.PreAuthorizeAuthorizationManager"),
            security("authorization.method.PostAuthorizeAuthorizationManager"),
            security("authorization.method.PreFilterAuthorizationMethodInterceptor"),
            security("authorization.method.PostFilterAuthorizationMethodInterceptor")),
    HANDLER(
            "handler",
            security("authorization.method.PreAuthorizeExpressionAttribute"),
            security("authorization.method.PostAuthorizeExpressionAttribute")),
    REQUIRED_AUTHORITIES("requiredAuthorities", security("authorization.AllAuthoritiesAuthorizationManager")),
    CONDITION("condition", security("authorization.ConditionalAuthorizationManager")),
    VARIABLE(
            "variable",
            security(
                    "config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer$AuthorizedUrl$AuthorizedUrlVariable")),
    WHEN_TRUE("whenTrue", security("authorization.ConditionalAuthorizationManager")),
    WHEN_FALSE("whenFalse", security("authorization.ConditionalAuthorizationManager")),
    REQUIRED_FACTORS("requiredFactors", security("authorization.AllRequiredFactorsAuthorizationManager")),
    AUTHORIZATION_STRATEGY(
            "authorizationStrategy",
            security("authorization.AuthenticatedAuthorizationManager").since(Release.V5_8)),
    AUTHORITIES_AUTHORIZATION_MANAGER(
            "authoritiesAuthorizationManager",
            security("authorization.method.SecuredAuthorizationManager").since(Release.V6_1),
            security("authorization.method.Jsr250AuthorizationManager").since(Release.V6_3)),

    // Voters
    SECURITY_METADATA_SOURCE(
            "securityMetadataSource",
            security("access.intercept.aopalliance.MethodSecurityInterceptor"),
            security("web.access.intercept.FilterSecurityInterceptor")),
    ACCESS_DECISION_MANAGER("accessDecisionManager", security("access.intercept.AbstractSecurityInterceptor")),
    AFTER_INVOCATION_MANAGER("afterInvocationManager", security("access.intercept.AbstractSecurityInterceptor")),
    REJECT_PUBLIC_INVOCATIONS("rejectPublicInvocations", security("access.intercept.AbstractSecurityInterceptor")),
    DECISION_VOTERS("decisionVoters", security("access.vote.AbstractAccessDecisionManager")),
    ALLOW_IF_ALL_ABSTAIN_DECISIONS("allowIfAllAbstainDecisions", security("access.vote.AbstractAccessDecisionManager")),
    ALLOW_IF_EQUAL_GRANTED_DENIED_DECISIONS(
            "allowIfEqualGrantedDeniedDecisions", security("access.vote.ConsensusBased")),
    PROVIDERS("providers", security("access.intercept.AfterInvocationProviderManager")),
    PRE_ADVICE("preAdvice", security("access.prepost.PreInvocationAuthorizationAdviceVoter")),
    POST_ADVICE("postAdvice", security("access.prepost.PostInvocationAdviceProvider")),
    AUTHORIZE_EXPRESSION(
            "authorizeExpression",
            security("access.expression.method.AbstractExpressionBasedMethodConfigAttribute"),
            security("web.access.expression.WebExpressionConfigAttribute")),
    FILTER_EXPRESSION(
            "filterExpression", security("access.expression.method.AbstractExpressionBasedMethodConfigAttribute")),
    AUTHENTICATION_TRUST_RESOLVER("authenticationTrustResolver", security("access.vote.AuthenticatedVoter")),

    // Expressions, and what their root asks
    EXPRESSION(
            "expression",
            security("authorization.method.ExpressionAttribute"),
            security("web.access.expression.WebExpressionAuthorizationManager")),
    EXPRESSION_HANDLER(
            "expressionHandler",
            security("web.access.expression.WebExpressionAuthorizationManager"),
            security("web.access.expression.WebExpressionVoter"),
            security("access.expression.method.ExpressionBasedPreInvocationAdvice"),
            security("access.expression.method.ExpressionBasedPostInvocationAdvice"),
            security("authorization.method.AbstractExpressionAttributeRegistry").since(Release.V6_3),
            security("authorization.method.PreAuthorizeAuthorizationManager").before(Release.V5_8),
            security("authorization.method.PostAuthorizeAuthorizationManager").before(Release.V5_8),
            security("authorization.method.PreFilterAuthorizationMethodInterceptor")
                    .before(Release.V5_8),
            security("authorization.method.PostFilterAuthorizationMethodInterceptor")
                    .before(Release.V5_8)),
    NULL_SAFE("nullSafe", framework("expression.spel.ast.MethodReference")),
    AUTHORIZATION_MANAGER_FACTORY(
            "authorizationManagerFactory",
            security("access.expression.SecurityExpressionRoot").since(Release.V7_0)),
    DEFAULT_ROLE_PREFIX("defaultRolePrefix", security("access.expression.SecurityExpressionRoot")),
    PERMISSION_EVALUATOR("permissionEvaluator", security("access.expression.SecurityExpressionRoot")),
    ADDITIONAL_AUTHORIZATION("additionalAuthorization", security("authorization.DefaultAuthorizationManagerFactory")),
    ROLE_PREFIX("rolePrefix", security("authorization.DefaultAuthorizationManagerFactory")),
    ROLE_HIERARCHY(
            "roleHierarchy",
            security("access.expression.SecurityExpressionRoot").before(Release.V7_0),
            security("authorization.DefaultAuthorizationManagerFactory"),
            security("access.vote.RoleHierarchyVoter"),
            security("authorization.AuthoritiesAuthorizationManager"),
            security("authorization.AllAuthoritiesAuthorizationManager"),
            security("authorization.AuthorityAuthorizationManager")
                    .since(Release.V5_8)
                    .before(Release.V6_1)),
    ROLES_REACHABLE_IN_ONE_OR_MORE_STEPS_MAP(
            "rolesReachableInOneOrMoreStepsMap", security("access.hierarchicalroles.RoleHierarchyImpl")),
    TRUST_RESOLVER(
            "trustResolver",
            security("access.expression.SecurityExpressionRoot").before(Release.V7_0),
            security("authorization.AuthenticatedAuthorizationManager").before(Release.V5_8),
            security("authorization.AuthenticatedAuthorizationManager$AbstractAuthorizationStrategy")),
    ANONYMOUS_CLASS("anonymousClass", security("authentication.AuthenticationTrustResolverImpl")),
    REMEMBER_ME_CLASS("rememberMeClass", security("authentication.AuthenticationTrustResolverImpl"));

    /** Thrown where Spring is not as this list says. */
    public static final class Unreadable extends IllegalStateException {
        Unreadable(Object object, String field) {
            super(object.getClass().getName() + " has no field " + field);
        }
    }

    private final String field;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Owner> owners;

    SpringField(String field, Owner... owners) {
        this.field = field;
        this.owners = List.of(owners);
    }

    public String field() {
        return field;
    }

    /** The names of the classes that declare the field in the release that is running. */
    public List<String> expectedIn() {
        return owners.stream().filter(Owner::hasItNow).map(Owner::name).toList();
    }

    /** False only where the object is of another class, or of a release that is known to lack the field. */
    public boolean isIn(Object object) {
        if (ReflectionUtils.findField(object.getClass(), field) != null) {
            return true;
        }
        List<String> expected = expectedIn();
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (expected.contains(type.getName())) {
                throw new Unreadable(object, field);
            }
        }
        return false;
    }

    /** Null where the field is not set. */
    public @Nullable Object nullable(Object object) {
        Field found = ReflectionUtils.findField(object.getClass(), field);
        if (found == null) {
            throw new Unreadable(object, field);
        }
        ReflectionUtils.makeAccessible(found);
        return ReflectionUtils.getField(found, object);
    }

    /** Also null for an object that is not meant to have the field. */
    public @Nullable Object optional(Object object) {
        return isIn(object) ? nullable(object) : null;
    }

    public Object get(Object object) {
        return Objects.requireNonNull(nullable(object), field);
    }

    public List<?> list(Object object) {
        Object value = get(object);
        return value instanceof Object[] array ? List.of(array) : List.copyOf((Collection<?>) value);
    }
}
