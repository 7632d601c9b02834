package dev.prevet.audit.internal.method;

import java.util.Set;

/** What stands on the way of a request or a message, and is known to decide nothing. They go by their exact classes. */
public final class Bystanders {
    private static final Set<String> HARMLESS = Set.of(
            // Filters of Spring Framework and Spring Boot
            "ApplicationContextHeaderFilter",
            "CharacterEncodingFilter",
            "CommonsRequestLoggingFilter",
            "ErrorPageSecurityFilter",
            "FormContentFilter",
            "HttpExchangesFilter",
            "HttpPutFormContentFilter",
            "HttpTraceFilter",
            "MultipartFilter",
            "OpenEntityManagerInViewFilter",
            "OpenSessionInViewFilter",
            "OrderedCharacterEncodingFilter",
            "OrderedFormContentFilter",
            "OrderedRequestContextFilter",
            "PreFlightRequestFilter",
            "RelativeRedirectFilter",
            "RequestContextFilter",
            "ResourceUrlEncodingFilter",
            "ServerHttpObservationFilter",
            "ServletContextRequestLoggingFilter",
            "ServletRequestPathFilter",
            "ShallowEtagHeaderFilter",
            "WebMvcMetricsFilter",
            // Filters of Spring Security. The last two serve a fixed style sheet and fixed metadata.
            "ContentSecurityPolicyNonceGeneratingFilter",
            "DisableEncodeUrlFilter",
            "ForceEagerSessionCreationFilter",
            "HeaderWriterFilter",
            "RequestCacheAwareFilter",
            "WebAsyncManagerIntegrationFilter",
            "DefaultResourcesFilter",
            "OAuth2ProtectedResourceMetadataFilter",
            // Interceptors
            "ConversionServiceExposingInterceptor",
            "DummyInvocationUtilsCacheClearer",
            "LocaleChangeInterceptor",
            "LongTaskTimingHandlerInterceptor",
            "ResourceUrlProviderExposingInterceptor",
            "SkipPathExtensionContentNegotiation",
            "ThemeChangeInterceptor",
            "OpenEntityManagerInViewInterceptor",
            "ImmutableMessageChannelInterceptor",
            "SecurityContextChannelInterceptor",
            "SecurityContextPropagationChannelInterceptor",
            "UnsentDisconnectChannelInterceptor");

    private Bystanders() {}

    public static boolean includes(Class<?> type) {
        return type.getName().startsWith("org.springframework.") && HARMLESS.contains(type.getSimpleName());
    }
}
