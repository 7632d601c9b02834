package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Kind;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;
import org.springframework.security.authorization.method.MethodInvocationResult;
import org.springframework.security.authorization.method.ThrowingMethodAuthorizationDeniedHandler;

/**
 * Follows {@code AuthorizationManagerBeforeMethodInterceptor} and its {@code After} twin, 6.4 to 7.2, around one decision.
 * It leaves out their debug messages, which Commons Logging 1.3 builds even when nobody reads them.
 */
abstract class Authorizing implements MethodInterceptor {
    static final MethodAuthorizationDeniedHandler THROWING = new ThrowingMethodAuthorizationDeniedHandler();

    /** Stands for a grant that nobody will see. */
    static final AuthorizationResult GRANTED = new AuthorizationDecision(true);

    final StockInterceptor stock;
    private final MethodAuthorizationDeniedHandler denials;
    private final boolean after;

    Authorizing(StockInterceptor stock, MethodAuthorizationDeniedHandler denials) {
        this.stock = stock;
        this.denials = denials;
        this.after = stock.kind == Kind.POST_AUTHORIZE;
    }

    /** Null to abstain. The secured object is the invocation, or after the call a {@link MethodInvocationResult}. */
    abstract @Nullable AuthorizationResult decide(
            MethodInvocation invocation, @Nullable Object returned, Object secured);

    @Override
    public final @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        if (after) {
            return invokeAndDecide(invocation);
        }
        AuthorizationResult result;
        try {
            result = decide(invocation, null, invocation);
        } catch (AuthorizationDeniedException denied) {
            return denials.handleDeniedInvocation(invocation, denied);
        }
        if (result != GRANTED) {
            stock.publish(invocation, result);
            if (result != null && !result.isGranted()) {
                return denials.handleDeniedInvocation(invocation, result);
            }
        }
        try {
            return invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return denials.handleDeniedInvocation(invocation, denied);
        }
    }

    private @Nullable Object invokeAndDecide(MethodInvocation invocation) throws Throwable {
        Object returned;
        try {
            returned = invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return denials.handleDeniedInvocation(invocation, denied);
        }
        MethodInvocationResult outcome = new MethodInvocationResult(invocation, returned);
        AuthorizationResult result = decide(invocation, returned, outcome);
        stock.publish(outcome, result);
        return result == null || result.isGranted() ? returned : denials.handleDeniedInvocationResult(outcome, result);
    }
}
