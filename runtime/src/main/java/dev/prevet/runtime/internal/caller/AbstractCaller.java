package dev.prevet.runtime.internal.caller;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.Spel;
import dev.prevet.runtime.internal.stock.StockContexts;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.expression.BeanResolver;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.SpelEvaluationException;
import org.springframework.expression.spel.SpelMessage;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;

/** What both callers do alike: fail as SpEL does when a getter throws, and pass on to SpEL what is left to it. */
abstract class AbstractCaller implements Caller {
    protected final ParsedRule code;

    AbstractCaller(ParsedRule code) {
        this.code = code;
    }

    /** Spring's own context for the call, ready for SpEL. */
    protected abstract EvaluationContext context();

    @Override
    public final MethodSecurityExpressionOperations root() {
        return StockContexts.rootOf(context());
    }

    @Override
    public final Authentication authentication() {
        try {
            return getAuthentication();
        } catch (Throwable failure) {
            throw Spel.propertyFailure("authentication", failure);
        }
    }

    @Override
    public @Nullable String name() {
        Authentication caller = authentication();
        try {
            return caller.getName();
        } catch (Throwable failure) {
            throw Spel.propertyFailure("name", failure);
        }
    }

    @Override
    public final @Nullable Object principal() {
        try {
            return getPrincipal();
        } catch (Throwable failure) {
            throw Spel.propertyFailure("principal", failure);
        }
    }

    @Override
    public final boolean anonymous() {
        return asProperty("anonymous", this::isAnonymous);
    }

    @Override
    public final boolean rememberMe() {
        return asProperty("rememberMe", this::isRememberMe);
    }

    @Override
    public final boolean authenticated() {
        return asProperty("authenticated", this::isAuthenticated);
    }

    @Override
    public final boolean fullyAuthenticated() {
        return asProperty("fullyAuthenticated", this::isFullyAuthenticated);
    }

    static boolean asPermission(BooleanSupplier evaluator) {
        try {
            return evaluator.getAsBoolean();
        } catch (Throwable failure) {
            throw Spel.methodFailure("hasPermission", failure);
        }
    }

    private static boolean asProperty(String name, BooleanSupplier getter) {
        try {
            return getter.getAsBoolean();
        } catch (Throwable failure) {
            throw Spel.propertyFailure(name, failure);
        }
    }

    /** Follows {@code BeanReference} (Framework 5.3 to 7.1). */
    @Override
    public @Nullable Object bean(String name) {
        EvaluationContext context = context();
        BeanResolver resolver = context.getBeanResolver();
        if (resolver == null) {
            throw new SpelEvaluationException(SpelMessage.NO_BEAN_RESOLVER_REGISTERED, name);
        }
        try {
            return resolver.resolve(context, name);
        } catch (AccessException failure) {
            throw new SpelEvaluationException(
                    failure, SpelMessage.EXCEPTION_DURING_BEAN_RESOLUTION, name, failure.getMessage());
        }
    }

    @Override
    public final @Nullable Object spelPart(int number) {
        return code.part(number).getValue(context());
    }

    @Override
    public final @Nullable Object spel(String fragment) {
        return code.parse(fragment).getValue(context());
    }

    @Override
    public final @Nullable Object spelProperty(@Nullable Object target, String property) {
        return code.steps.read(target, property, false);
    }

    @Override
    public final @Nullable Object spelPropertyOrNull(@Nullable Object target, String property) {
        return code.steps.read(target, property, true);
    }

    @Override
    public final @Nullable Object spelCall(@Nullable Object target, String method, @Nullable Object... arguments) {
        return code.steps.call(target, method, false, arguments);
    }

    @Override
    public final @Nullable Object spelCallOrNull(
            @Nullable Object target, String method, @Nullable Object... arguments) {
        return code.steps.call(target, method, true, arguments);
    }
}
