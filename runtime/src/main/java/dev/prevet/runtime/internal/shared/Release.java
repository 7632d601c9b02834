package dev.prevet.runtime.internal.shared;

import java.util.function.Predicate;

/**
 * The minor releases of Spring Security on which the parity suite has run, and all that differs between them. Other
 * code asks for a capability by name, and never for a number.
 */
public enum Release {
    /** Any other release. It has no capability, and Prevet serves none of it. */
    UNKNOWN,
    V5_7,
    V5_8,
    V6_0,
    V6_1,
    V6_2,
    V6_3,
    V6_4,
    V6_5,
    V7_0,
    V7_1,
    V7_2;

    /** Came with 6.0, as did the move from javax to jakarta. */
    private static final String FIRST_JAKARTA_CLASS =
            String.join(".", "org", "springframework", "security.authorization.ObservationAuthorizationManager");

    /** Came with 6.4, as did the manager stack's present lookup. */
    private static final String FIRST_UNIQUE_SCANNER =
            String.join(".", "org", "springframework", "security.core.annotation.SecurityAnnotationScanners");

    /** The release of a version such as {@code 6.5.11}. A milestone or snapshot is not the release that was tested. */
    public static Release of(String version) {
        for (Release release : values()) {
            String minor = release.name().substring(1).replace("_", "\\.");
            if (release != UNKNOWN && version.matches(minor + "\\.\\d+")) {
                return release;
            }
        }
        return UNKNOWN;
    }

    /**
     * Whether Spring reads JSR-250 annotations from jakarta rather than javax. It goes by the classes, because it must
     * also be right where the version is unknown.
     */
    public static boolean readsJakarta(Predicate<String> classExists) {
        return classExists.test(FIRST_JAKARTA_CLASS);
    }

    /** Where no version can be read: the oldest release that serves the same stacks as one with these classes. */
    public static Release byClasses(Predicate<String> classExists) {
        return classExists.test(FIRST_UNIQUE_SCANNER) ? V6_4 : V5_7;
    }

    public boolean servesVoterChain() {
        return since(V5_7);
    }

    /** Before 6.4 the manager stack has another lookup, in which an override's rule conflicts with the one above. */
    public boolean servesManagerStack() {
        return since(V6_4);
    }

    /** Whether {@code AbstractSecurityInterceptor} can be given a {@code SecurityContextHolderStrategy}. */
    public boolean hasContextHolderStrategy() {
        return since(V5_8);
    }

    /** Whether the root has the trust resolver say who is authenticated. Before, it is whoever is not anonymous. */
    public boolean asksResolverWhoIsAuthenticated() {
        return since(V6_1);
    }

    /** Whether filtering an immutable collection gives a copy. Before, it throws. */
    public boolean copiesImmutableCollections() {
        return since(V6_4);
    }

    /** Whether the root asks an {@code AuthorizationManagerFactory} about roles and trust. */
    public boolean hasManagerFactory() {
        return since(V7_0);
    }

    /** Whether the root reads all the caller's authorities at its first question, and keeps them for the call. */
    public boolean rootKeepsAuthorities() {
        return !since(V7_0);
    }

    /** Whether an expression may give an {@code AuthorizationManager}, which then decides. */
    public boolean expressionMayGiveManager() {
        return since(V7_0);
    }

    /** Whether an expression may give any {@code AuthorizationResult}. Before, it is cast to a decision. */
    public boolean expressionMayGiveAnyResult() {
        return since(V7_0);
    }

    /** Whether the manager stack publishes an event when a manager abstains. */
    public boolean publishesAbstentions() {
        return servesManagerStack() && !since(V7_0);
    }

    private boolean since(Release first) {
        return compareTo(first) >= 0;
    }
}
