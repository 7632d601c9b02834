package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.MethodRules;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of one of Spring's interceptors from generated rules. Whatever it is unsure of goes to that interceptor
 * before anything is evaluated, so a rule is enforced exactly once.
 */
abstract class Enforcer {
    final StockInterceptor stock;

    Enforcer(StockInterceptor stock) {
        this.stock = stock;
    }

    abstract @Nullable Object invoke(MethodInvocation invocation, MethodRules rules) throws Throwable;
}
