package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.Enforcement;
import dev.prevet.runtime.internal.metadata.CallSites;
import dev.prevet.runtime.internal.metadata.GenericOverrides;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;
import org.springframework.security.authorization.method.ThrowingMethodAuthorizationDeniedHandler;

/**
 * Does the work of one of Spring's interceptors from generated rules. Whatever it is unsure of goes to that interceptor
 * before anything is evaluated, so a rule is enforced exactly once.
 *
 * @param <P> what it works out for a method at its first call, which is when Spring looks the rule up and parses it
 */
abstract class Enforcer<P> {
    static final MethodAuthorizationDeniedHandler THROWING = new ThrowingMethodAuthorizationDeniedHandler();

    final StockInterceptor stock;
    final Enforcement enforcement;
    final SpringLookup lookup;
    private final CallSites<Optional<P>> plans = new CallSites<>();

    Enforcer(StockInterceptor stock, Enforcement enforcement) {
        this.stock = stock;
        this.enforcement = enforcement;
        this.lookup = new ManagerLookup(stock);
    }

    /** Null to leave the method to Spring's interceptor. */
    abstract @Nullable P plan(MethodRules rules, Method method, Class<?> type);

    abstract @Nullable Object enforce(MethodInvocation invocation, P plan) throws Throwable;

    /** Has Spring's interceptor enforce the call. */
    @Nullable
    Object bySpring(MethodInvocation invocation) throws Throwable {
        return stock.interceptor.invoke(invocation);
    }

    /** Whether the plan can be made yet. */
    boolean canPlan(Method method, Class<?> type) {
        return true;
    }

    /** Under {@code prevet.verify}, compares a decision that Spring's interceptor will not show. */
    void verify(MethodInvocation invocation, VerifiedRule rule, Verifier verifier) {}

    final @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        Optional<P> known = target == null ? Optional.empty() : plans.get(invocation.getMethod(), target.getClass());
        P plan = (known == null
                        ? firstCall(invocation, Objects.requireNonNull(target).getClass())
                        : known)
                .orElse(null);
        return plan == null ? bySpring(invocation) : enforce(invocation, plan);
    }

    /** Under {@code prevet.verify} no plan is kept, so that each call comes here and goes on to Spring. */
    private Optional<P> firstCall(MethodInvocation invocation, Class<?> type) {
        Method method = invocation.getMethod();
        MethodRules rules = rulesOf(method, type);
        Verifier verifier = enforcement.verifier();
        if (verifier != null) {
            verifier.compareCall(method, type, Stack.MANAGER_STACK, stock.kind, lookup);
            verify(invocation, new VerifiedRule(type, rules, stock.kind), verifier);
            return Optional.empty();
        }
        if (!canPlan(method, type)) {
            return Optional.empty();
        }
        boolean generated = stock.unwrapped
                && rules.has(stock.kind)
                && GenericOverrides.keepGeneratedRules(rules, Set.of(stock.kind), lookup, method, type);
        return plans.putIfAbsent(method, type, Optional.ofNullable(generated ? plan(rules, method, type) : null));
    }

    private MethodRules rulesOf(Method method, Class<?> type) {
        MethodRules certain = enforcement.catalog().find(method, type, Stack.MANAGER_STACK);
        MethodRules likely = certain.likelyFor(method, type);
        return likely == certain || springFindsTheSame(likely, method, type) ? likely : certain;
    }

    final boolean springFindsTheSame(MethodRules rules, Method method, Class<?> type) {
        return Objects.equals(rules.describe(stock.kind), lookup.answer(stock.kind, method, type));
    }
}
