package dev.prevet.runtime.internal.manager;

import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;

/**
 * Asks the manager that observations or a post-processor have put around Spring's, so that it sees each call as it would
 * without Prevet. Generated code runs inside, through the wrapped handler.
 */
final class ByWrappedManager extends Authorizing {
    private final Enforcer enforcer;

    ByWrappedManager(Enforcer enforcer) {
        super(enforcer.stock, enforcer.stock.manager instanceof MethodAuthorizationDeniedHandler own ? own : THROWING);
        this.enforcer = enforcer;
    }

    @Override
    @SuppressWarnings("unchecked")
    @Nullable
    AuthorizationResult decide(MethodInvocation invocation, @Nullable Object returned, Object secured) {
        enforcer.prepareSpring();
        return ((AuthorizationManager<Object>) stock.manager).authorize(stock.caller, secured);
    }
}
