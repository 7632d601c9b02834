package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.metadata.GenericOverrides;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of one of Spring's interceptors from generated rules. Whatever it is unsure of goes to that interceptor
 * before anything is evaluated, so a rule is enforced exactly once. It makes a plan for a method at its first call, which
 * is when Spring looks the rule up and parses it.
 */
abstract class Enforcer {
    final StockInterceptor stock;
    final Enforcement enforcement;
    final SpringLookup lookup;
    final MethodInterceptor bySpring;

    Enforcer(StockInterceptor stock, Enforcement enforcement) {
        this.stock = stock;
        this.enforcement = enforcement;
        this.lookup = new ManagerLookup(stock);
        this.bySpring = invocation -> {
            prepareSpring();
            return stock.interceptor.invoke(invocation);
        };
    }

    /** Null to leave the method to Spring's interceptor. */
    abstract @Nullable MethodInterceptor plan(MethodRules rules, Method method, Class<?> type);

    /** Runs before each call that Spring's interceptor or manager takes. */
    void prepareSpring() {}

    /** Whether the plan can be made yet. */
    boolean canPlan(Method method, Class<?> type) {
        return true;
    }

    /** Under {@code prevet.verify}, compares a decision that Spring's interceptor will not show. */
    void verify(MethodInvocation invocation, VerifiedRule rule, Verifier verifier) {}

    /** What enforces all calls of the method on this class. Null while Spring takes them one by one, as under verification. */
    final @Nullable MethodInterceptor planFor(MethodInvocation invocation, Class<?> type) {
        Method method = invocation.getMethod();
        MethodRules rules = rulesOf(method, type);
        Verifier verifier = enforcement.verifier();
        if (verifier != null) {
            verifier.compareCall(method, type, Stack.MANAGER_STACK, stock.kind, lookup);
            verify(invocation, new VerifiedRule(type, rules, stock.kind), verifier);
            return null;
        }
        if (!canPlan(method, type)) {
            return null;
        }
        if (!rules.has(stock.kind)) {
            return bySpring;
        }
        if (!stock.unwrapped) {
            return new ByWrappedManager(this);
        }
        return GenericOverrides.keepGeneratedRules(rules, Set.of(stock.kind), lookup, method, type)
                ? Objects.requireNonNullElse(plan(rules, method, type), bySpring)
                : bySpring;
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
