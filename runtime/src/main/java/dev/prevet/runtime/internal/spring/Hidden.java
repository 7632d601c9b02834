package dev.prevet.runtime.internal.spring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every class of Spring's that the runtime mirrors, with all its fields, and every private member that it uses.
 * Borrowing configured objects keeps Spring's wiring, which differs by version, in one place: Spring. A stack is served
 * only where each of its classes is as listed. The three parts are nested so that none is loaded before it is needed.
 */
public final class Hidden {
    public static final String SECURITY = "org.springframework.security.";
    public static final String MANAGERS = SECURITY + "authorization.method.";
    public static final String CONFIGURATION = SECURITY + "config.annotation.method.configuration.";
    private static final String ACCESS = SECURITY + "access.";
    private static final String METHOD_EXPRESSIONS = ACCESS + "expression.method.";
    private static final String SPEL = "org.springframework.expression.spel.";

    private Hidden() {}

    /** The expression handler, and what it builds for each call. Both stacks need these. */
    public static final class Handlers {
        private static final List<MirroredClass> ALL = new ArrayList<>();
        private static final boolean FACTORIES = Installed.RELEASE.hasManagerFactory();

        private static final MirroredClass BASE = mirror(
                ALL,
                ACCESS + "expression.AbstractSecurityExpressionHandler",
                "beanResolver expressionParser permissionEvaluator roleHierarchy"
                        + (FACTORIES ? " authorizationManagerFactory" : ""));
        public static final HiddenField HIERARCHY = BASE.field("roleHierarchy");
        public static final HiddenField PERMISSIONS = BASE.field("permissionEvaluator");
        public static final HiddenField HANDLER_PARSER = BASE.field("expressionParser");
        public static final HiddenField BEANS = BASE.field("beanResolver");
        public static final HiddenField FACTORY = BASE.field("authorizationManagerFactory");

        public static final MirroredClass HANDLER = mirror(
                ALL,
                METHOD_EXPRESSIONS + "DefaultMethodSecurityExpressionHandler",
                "defaultRolePrefix logger parameterNameDiscoverer permissionCacheOptimizer trustResolver");
        public static final HiddenField PREFIX = HANDLER.field("defaultRolePrefix");
        public static final HiddenField TRUST = HANDLER.field("trustResolver");
        public static final HiddenField OPTIMIZER = HANDLER.field("permissionCacheOptimizer");
        public static final HiddenField NAMES = HANDLER.field("parameterNameDiscoverer");

        public static final MirroredClass MANAGER_FACTORY = mirror(
                FACTORIES ? ALL : new ArrayList<>(),
                SECURITY + "authorization.DefaultAuthorizationManagerFactory",
                "additionalAuthorization roleHierarchy rolePrefix trustResolver");
        public static final HiddenField FACTORY_PREFIX = MANAGER_FACTORY.field("rolePrefix");
        public static final HiddenField FACTORY_HIERARCHY = MANAGER_FACTORY.field("roleHierarchy");
        public static final HiddenField FACTORY_TRUST = MANAGER_FACTORY.field("trustResolver");
        public static final HiddenField FACTORY_ADDITIONAL = MANAGER_FACTORY.field("additionalAuthorization");

        public static final MirroredClass ROOT =
                mirror(ALL, METHOD_EXPRESSIONS + "MethodSecurityExpressionRoot", "filterObject returnObject target");

        public static final HiddenField DISCOVERERS = mirror(
                        ALL, "org.springframework.core.PrioritizedParameterNameDiscoverer", "parameterNameDiscoverers")
                .field("parameterNameDiscoverers");
        public static final HiddenField NAME_ANNOTATIONS = mirror(
                        ALL, SECURITY + "core.parameters.AnnotationParameterNameDiscoverer", "annotationClassesToUse")
                .field("annotationClassesToUse");
        public static final HiddenField RESOLVER_BEANS = mirror(
                        ALL, "org.springframework.context.expression.BeanFactoryResolver", "beanFactory")
                .field("beanFactory");

        public static final MirroredClass SECURITY_CONTEXT =
                mirror(ALL, METHOD_EXPRESSIONS + "MethodSecurityEvaluationContext", "");
        public static final MirroredClass METHOD_CONTEXT = mirror(
                ALL,
                "org.springframework.context.expression.MethodBasedEvaluationContext",
                "arguments argumentsLoaded method parameterNameDiscoverer");
        public static final HiddenField CONTEXT_ARGUMENTS = METHOD_CONTEXT.field("arguments");
        public static final HiddenField CONTEXT_LOADED = METHOD_CONTEXT.field("argumentsLoaded");
        public static final HiddenField CONTEXT_METHOD = METHOD_CONTEXT.field("method");
        public static final HiddenField CONTEXT_NAMES = METHOD_CONTEXT.field("parameterNameDiscoverer");
        public static final HiddenField CONTEXT_VARIABLES = mirror(
                        ALL,
                        SPEL + "support.StandardEvaluationContext",
                        "beanResolver constructorResolvers indexAccessors? methodResolvers operatorOverloader propertyAccessors"
                                + " reflectiveMethodResolver rootObject typeComparator typeConverter typeLocator variables")
                .field("variables");

        public static final MirroredClass METHOD_RESOLVER =
                mirror(ALL, SPEL + "support.ReflectiveMethodResolver", "filters useDistance");
        public static final HiddenField METHOD_FILTERS = METHOD_RESOLVER.field("filters");
        public static final HiddenField METHODS_BY_DISTANCE = METHOD_RESOLVER.field("useDistance");

        public static final MirroredClass PROPERTY_ACCESSOR = mirror(
                ALL,
                SPEL + "support.ReflectivePropertyAccessor",
                "allowWrite lastReadInvokerPair? readerCache sortedMethodsCache typeDescriptorCache writerCache");
        public static final MirroredClass TYPE_COMPARATOR = mirror(ALL, SPEL + "support.StandardTypeComparator", "");
        public static final MirroredClass OVERLOADER = mirror(ALL, SPEL + "support.StandardOperatorOverloader", "");

        public static final MirroredClass TYPE_LOCATOR = mirror(
                ALL,
                SPEL + "support.StandardTypeLocator",
                "classLoader importPrefixes? knownPackagePrefixes? typeCache?");
        public static final HiddenField LOCATOR_LOADER = TYPE_LOCATOR.field("classLoader");

        public static final MirroredClass TYPE_CONVERTER =
                mirror(ALL, SPEL + "support.StandardTypeConverter", "conversionService");
        public static final HiddenField CONVERTER_SERVICE = TYPE_CONVERTER.field("conversionService");

        public static final MirroredClass PARSER = mirror(ALL, SPEL + "standard.SpelExpressionParser", "configuration");
        public static final HiddenField PARSER_CONFIGURATION = PARSER.field("configuration");

        public static final MirroredClass PARSER_SETTINGS = mirror(
                ALL,
                SPEL + "SpelParserConfiguration",
                "autoGrowCollections autoGrowNullReferences compilerClassLoader compilerMode maximumAutoGrowSize"
                        + " maximumBigPowerBits? maximumExpressionLength? maximumNestingDepth? maximumOperations?");
        public static final HiddenField MOST_CHARACTERS = PARSER_SETTINGS.field("maximumExpressionLength");
        public static final HiddenField MOST_LEVELS = PARSER_SETTINGS.field("maximumNestingDepth");
        public static final HiddenField MOST_OPERATIONS = PARSER_SETTINGS.field("maximumOperations");

        static {
            mirror(
                    ALL,
                    ACCESS + "expression.SecurityExpressionRoot",
                    "admin authentication create defaultRolePrefix delete denyAll permissionEvaluator permitAll read write "
                            + (FACTORIES ? "authorizationManagerFactory object" : "roleHierarchy roles trustResolver"));
            mirror(ALL, SECURITY + "core.parameters.DefaultSecurityParameterNameDiscoverer", "");
            mirror(ALL, "org.springframework.core.DefaultParameterNameDiscoverer", "");
            if (FACTORIES) {
                mirror(ALL, SECURITY + "authorization.AuthorityAuthorizationManager", "authorities delegate");
                mirror(ALL, SECURITY + "authorization.AuthenticatedAuthorizationManager", "authorizationStrategy");
                mirror(ALL, SECURITY + "authorization.AuthoritiesAuthorizationManager", "roleHierarchy");
            }
        }

        private Handlers() {}
    }

    /** The classes behind {@code @EnableGlobalMethodSecurity}. */
    public static final class Voters {
        private static final List<MirroredClass> ALL = new ArrayList<>(Handlers.ALL);

        public static final MirroredClass BASE_INTERCEPTOR = mirror(
                ALL,
                ACCESS + "intercept.AbstractSecurityInterceptor",
                "accessDecisionManager afterInvocationManager alwaysReauthenticate authenticationManager eventPublisher"
                        + " logger messages publishAuthorizationSuccess rejectPublicInvocations runAsManager validateConfigAttributes"
                        + (Installed.RELEASE.hasContextHolderStrategy() ? " securityContextHolderStrategy" : ""));
        public static final MirroredClass INTERCEPTOR =
                mirror(ALL, ACCESS + "intercept.aopalliance.MethodSecurityInterceptor", "securityMetadataSource");
        public static final HiddenField INTERCEPTOR_SOURCE = INTERCEPTOR.field("securityMetadataSource");
        public static final HiddenField INTERCEPTOR_DECIDER = BASE_INTERCEPTOR.field("accessDecisionManager");
        public static final HiddenField INTERCEPTOR_AFTER = BASE_INTERCEPTOR.field("afterInvocationManager");
        public static final HiddenField INTERCEPTOR_EVENTS = BASE_INTERCEPTOR.field("eventPublisher");
        public static final HiddenField INTERCEPTOR_MESSAGES = BASE_INTERCEPTOR.field("messages");
        public static final HiddenField INTERCEPTOR_PUBLISHES = BASE_INTERCEPTOR.field("publishAuthorizationSuccess");
        public static final HiddenField INTERCEPTOR_STRATEGY = BASE_INTERCEPTOR.field("securityContextHolderStrategy");

        public static final MirroredClass ADVISOR = mirror(
                ALL,
                ACCESS + "intercept.aopalliance.MethodSecurityMetadataSourceAdvisor",
                "adviceBeanName adviceMonitor attributeSource beanFactory interceptor metadataSourceBeanName pointcut");
        public static final HiddenField ADVISOR_ADVICE_NAME = ADVISOR.field("adviceBeanName");
        public static final HiddenField ADVISOR_SOURCE = ADVISOR.field("attributeSource");
        public static final HiddenField ADVISOR_SOURCE_NAME = ADVISOR.field("metadataSourceBeanName");

        public static final MirroredClass DELEGATING_SOURCE = mirror(
                ALL,
                ACCESS + "method.DelegatingMethodSecurityMetadataSource",
                "attributeCache methodSecurityMetadataSources");
        public static final MirroredClass PRE_POST_SOURCE =
                mirror(ALL, ACCESS + "prepost.PrePostAnnotationSecurityMetadataSource", "attributeFactory");
        public static final HiddenField SOURCE_FACTORY = PRE_POST_SOURCE.field("attributeFactory");

        public static final MirroredClass FACTORY = mirror(
                ALL, METHOD_EXPRESSIONS + "ExpressionBasedAnnotationAttributeFactory", "handler parser parserLock");
        public static final HiddenField FACTORY_HANDLER = FACTORY.field("handler");
        public static final HiddenField FACTORY_PARSER = FACTORY.field("parser");

        public static final MirroredClass SECURED_SOURCE = mirror(
                ALL,
                ACCESS + "annotation.SecuredAnnotationSecurityMetadataSource",
                "annotationExtractor annotationType");
        public static final HiddenField SECURED_EXTRACTOR = SECURED_SOURCE.field("annotationExtractor");

        public static final MirroredClass JSR250_SOURCE =
                mirror(ALL, ACCESS + "annotation.Jsr250MethodSecurityMetadataSource", "defaultRolePrefix");
        public static final HiddenField JSR250_PREFIX = JSR250_SOURCE.field("defaultRolePrefix");

        public static final MirroredClass PRE_ATTRIBUTE =
                mirror(ALL, METHOD_EXPRESSIONS + "PreInvocationExpressionAttribute", "filterTarget");
        public static final MirroredClass POST_ATTRIBUTE =
                mirror(ALL, METHOD_EXPRESSIONS + "PostInvocationExpressionAttribute", "");

        public static final HiddenField VOTER_ADVICE = mirror(
                        ALL, ACCESS + "prepost.PreInvocationAuthorizationAdviceVoter", "logger preAdvice")
                .field("preAdvice");
        public static final HiddenField PROVIDER_ADVICE = mirror(
                        ALL, ACCESS + "prepost.PostInvocationAdviceProvider", "logger postAdvice")
                .field("postAdvice");

        public static final MirroredClass PRE_ADVICE =
                mirror(ALL, METHOD_EXPRESSIONS + "ExpressionBasedPreInvocationAdvice", "expressionHandler");
        public static final HiddenField PRE_HANDLER = PRE_ADVICE.field("expressionHandler");

        public static final MirroredClass POST_ADVICE =
                mirror(ALL, METHOD_EXPRESSIONS + "ExpressionBasedPostInvocationAdvice", "expressionHandler logger");
        public static final HiddenField POST_HANDLER = POST_ADVICE.field("expressionHandler");

        static {
            mirror(ALL, ACCESS + "method.AbstractMethodSecurityMetadataSource", "logger");
            mirror(ALL, ACCESS + "method.AbstractFallbackMethodSecurityMetadataSource", "");

            mirror(
                    ALL,
                    METHOD_EXPRESSIONS + "AbstractExpressionBasedMethodConfigAttribute",
                    "authorizeExpression filterExpression");
        }

        /** Why the voter chain is left to Spring, or null. */
        public static final @Nullable String OBSTACLE =
                obstacle("voter chain", Installed.RELEASE.servesVoterChain(), ALL);

        private Voters() {}

        public static List<MirroredClass> all() {
            return List.copyOf(ALL);
        }
    }

    /** The classes behind {@code @EnableMethodSecurity}. */
    public static final class Managers {
        private static final List<MirroredClass> ALL = new ArrayList<>(Handlers.ALL);
        private static final String STRATEGY = "securityContextHolderStrategy";
        private static final String AUTHORIZING =
                "authorizationManager defaultHandler eventPublisher logger order pointcut " + STRATEGY;
        private static final String FILTERING = "order pointcut registry " + STRATEGY;
        private static final String DENIALS = "defaultHandler handleAuthorizationDeniedScanner handlerResolver ";

        public static final MirroredClass DEFERRING =
                mirror(ALL, CONFIGURATION + "DeferringMethodInterceptor", "delegate pointcut");
        public static final HiddenField DEFERRED = DEFERRING.field("delegate");

        public static final MirroredClass BEFORE =
                mirror(ALL, MANAGERS + "AuthorizationManagerBeforeMethodInterceptor", AUTHORIZING);
        public static final HiddenField BEFORE_STRATEGY = BEFORE.field(STRATEGY);
        public static final HiddenField BEFORE_MANAGER = BEFORE.field("authorizationManager");
        public static final HiddenField BEFORE_PUBLISHER = BEFORE.field("eventPublisher");

        public static final MirroredClass AFTER =
                mirror(ALL, MANAGERS + "AuthorizationManagerAfterMethodInterceptor", AUTHORIZING);
        public static final HiddenField AFTER_STRATEGY = AFTER.field(STRATEGY);
        public static final HiddenField AFTER_MANAGER = AFTER.field("authorizationManager");
        public static final HiddenField AFTER_PUBLISHER = AFTER.field("eventPublisher");

        private static final MirroredClass PRE_FILTER =
                mirror(ALL, MANAGERS + "PreFilterAuthorizationMethodInterceptor", FILTERING);
        public static final HiddenField PRE_FILTER_STRATEGY = PRE_FILTER.field(STRATEGY);
        public static final HiddenField PRE_FILTER_REGISTRY = PRE_FILTER.field("registry");

        private static final MirroredClass POST_FILTER =
                mirror(ALL, MANAGERS + "PostFilterAuthorizationMethodInterceptor", FILTERING);
        public static final HiddenField POST_FILTER_STRATEGY = POST_FILTER.field(STRATEGY);
        public static final HiddenField POST_FILTER_REGISTRY = POST_FILTER.field("registry");

        public static final MirroredClass PRE_MANAGER =
                mirror(ALL, MANAGERS + "PreAuthorizeAuthorizationManager", "registry");
        public static final HiddenField PRE_REGISTRY = PRE_MANAGER.field("registry");

        public static final MirroredClass POST_MANAGER =
                mirror(ALL, MANAGERS + "PostAuthorizeAuthorizationManager", "registry");
        public static final HiddenField POST_REGISTRY = POST_MANAGER.field("registry");

        private static final MirroredClass REGISTRY =
                mirror(ALL, MANAGERS + "AbstractExpressionAttributeRegistry", "cachedAttributes expressionHandler");
        public static final HiddenField REGISTRY_HANDLER = REGISTRY.field("expressionHandler");
        public static final HiddenField REGISTRY_CACHE = REGISTRY.field("cachedAttributes");

        public static final HiddenField PRE_SCANNER = mirror(
                        ALL, MANAGERS + "PreAuthorizeExpressionAttributeRegistry", DENIALS + "preAuthorizeScanner")
                .field("preAuthorizeScanner");
        public static final HiddenField POST_SCANNER = mirror(
                        ALL, MANAGERS + "PostAuthorizeExpressionAttributeRegistry", DENIALS + "postAuthorizeScanner")
                .field("postAuthorizeScanner");
        public static final HiddenField PRE_FILTER_SCANNER = mirror(
                        ALL, MANAGERS + "PreFilterExpressionAttributeRegistry", "scanner")
                .field("scanner");
        public static final HiddenField POST_FILTER_SCANNER = mirror(
                        ALL, MANAGERS + "PostFilterExpressionAttributeRegistry", "scanner")
                .field("scanner");

        public static final MirroredClass SECURED_MANAGER = mirror(
                ALL,
                MANAGERS + "SecuredAuthorizationManager",
                "authoritiesAuthorizationManager cachedAuthorities scanner");
        public static final HiddenField SECURED_AUTHORITIES = SECURED_MANAGER.field("authoritiesAuthorizationManager");

        public static final MirroredClass JSR250_MANAGER = mirror(
                ALL, MANAGERS + "Jsr250AuthorizationManager", "authoritiesAuthorizationManager registry rolePrefix");
        public static final HiddenField JSR250_AUTHORITIES = JSR250_MANAGER.field("authoritiesAuthorizationManager");
        public static final HiddenField JSR250_PREFIX = JSR250_MANAGER.field("rolePrefix");

        public static final MirroredClass AUTHORITIES =
                mirror(ALL, SECURITY + "authorization.AuthoritiesAuthorizationManager", "roleHierarchy");
        public static final HiddenField HIERARCHY = AUTHORITIES.field("roleHierarchy");

        public static final MirroredClass NO_EVENTS = mirror(ALL, MANAGERS + "NoOpAuthorizationEventPublisher", "");

        /** Read only to find a manager behind a post-processor's wrapper. Nothing of this class is mirrored. */
        public static final @Nullable Class<?> PRE_POST_CONFIGURATION =
                Installed.find(CONFIGURATION + "PrePostMethodSecurityConfiguration");

        public static final HiddenField CONFIGURED_PRE =
                HiddenField.of(PRE_POST_CONFIGURATION, "preAuthorizeAuthorizationManager");
        public static final HiddenField CONFIGURED_POST =
                HiddenField.of(PRE_POST_CONFIGURATION, "postAuthorizeAuthorizationManager");

        /** Why the manager stack is left to Spring, or null. */
        public static final @Nullable String OBSTACLE = obstacle(
                "manager stack",
                Installed.RELEASE.servesManagerStack() && CONFIGURED_PRE.isPresent() && CONFIGURED_POST.isPresent(),
                ALL);

        private Managers() {}

        public static List<MirroredClass> all() {
            return List.copyOf(ALL);
        }
    }

    private static MirroredClass mirror(List<MirroredClass> all, String name, String fields) {
        MirroredClass mirrored = new MirroredClass(name, fields);
        all.add(mirrored);
        return mirrored;
    }

    private static @Nullable String obstacle(String stack, boolean tested, List<MirroredClass> classes) {
        String unknown = "it does not know the " + stack + " of Spring Security " + Installed.VERSION;
        if (!tested) {
            return unknown;
        }
        for (MirroredClass mirrored : classes) {
            String difference = mirrored.difference();
            if (difference != null) {
                return unknown + ", in which " + difference;
            }
        }
        return null;
    }
}
