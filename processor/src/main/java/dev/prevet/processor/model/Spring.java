package dev.prevet.processor.model;

/** Names of the application's Spring types. They are joined at run time, because shading rewrites such constants. */
public final class Spring {
    private static final String ROOT = String.join(".", "org", "springframework", "");

    public static final String AUTHENTICATION = security("core.Authentication");
    public static final String ROOT_BASE = security("access.expression.SecurityExpressionRoot");
    public static final String METHOD_ROOT = security("access.expression.method.MethodSecurityExpressionRoot");
    public static final String METHOD_OPERATIONS =
            security("access.expression.method.MethodSecurityExpressionOperations");
    public static final String METHOD_HANDLER = security("access.expression.method.MethodSecurityExpressionHandler");
    public static final String WEB_ROOT = security("web.access.expression.WebSecurityExpressionRoot");
    public static final String METADATA_SOURCE = security("access.method.MethodSecurityMetadataSource");
    public static final String PUBLISHER = "org.reactivestreams.Publisher";

    private Spring() {}

    public static String framework(String name) {
        return ROOT + name;
    }

    public static String security(String name) {
        return ROOT + "security." + name;
    }
}
