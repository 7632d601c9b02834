package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spring's own search for a method's rule, with nothing parsed, created or remembered in the application's objects. */
public interface SpringLookup {
    /** The rule as one of the {@code describe} methods words it, or null where Spring finds none. */
    @Nullable
    String find(Kind kind, Method method, Class<?> targetClass);

    /** As {@link #find}, with a refusal to choose as one more answer. */
    default @Nullable String answer(Kind kind, Method method, Class<?> targetClass) {
        try {
            return find(kind, method, targetClass);
        } catch (RuntimeException refused) {
            return "a lookup that throws " + refused.getClass().getSimpleName();
        }
    }

    static String describe(Kind kind, String expression, String filterTarget) {
        return kind.annotation() + "(\"" + expression
                + (filterTarget.isEmpty() ? "\")" : "\", filterTarget = \"" + filterTarget + "\")");
    }

    static String describe(Kind kind, RoleRule.Mode mode, List<String> roles) {
        return switch (mode) {
            case PERMIT_ALL -> "@PermitAll";
            case DENY_ALL -> "@DenyAll";
            case ANY_OF ->
                (kind == Kind.SECURED ? "@Secured" : "@RolesAllowed")
                        + roles.stream().map(role -> '"' + role + '"').collect(Collectors.joining(", ", "({", "})"));
        };
    }
}
