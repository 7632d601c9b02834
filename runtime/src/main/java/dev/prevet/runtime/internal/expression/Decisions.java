package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.spring.Installed;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;

/** What {@code prevet.fail-closed} makes of an expression's value on the manager stack. */
public final class Decisions {
    private Decisions() {}

    /** Null denies, whether the expression gave it or a manager that the expression gave. */
    @SuppressWarnings("unchecked")
    public static Object denyingNull(@Nullable Object value) {
        if (Installed.RELEASE.expressionMayGiveManager() && value instanceof AuthorizationManager<?> manager) {
            return (AuthorizationManager<Object>) (caller, secured) -> Objects.requireNonNullElseGet(
                    ((AuthorizationManager<Object>) manager).authorize(caller, secured),
                    () -> new AuthorizationDecision(false));
        }
        return value == null ? false : value;
    }
}
