package dev.prevet.parity.generated;

import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.BeanUtils;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.method.Jsr250AuthorizationManager;
import org.springframework.security.authorization.method.MethodInvocationResult;
import org.springframework.security.authorization.method.PostAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.PreAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.SecuredAuthorizationManager;
import org.springframework.util.ClassUtils;

/**
 * The one way in which a {@link Hierarchy} may end differently under Prevet: Spring finds no rule for a generic
 * override, and Prevet enforces the one that later releases find.
 */
@SuppressWarnings("deprecation")
final class MissedRules {
    /** Security 6.5.4 closed CVE-2025-41248. From there on no difference is excused. */
    static final boolean ARE_POSSIBLE = !Release.atLeast(6, 5, 4);

    private static final String VOTER_SOURCE = "methodSecurityMetadataSource";

    private MissedRules() {}

    static boolean explain(Application stock, Object bean, Method method, Observation expected, Observation actual) {
        boolean noLaxer = actual.isDenied() || actual.outcome().equals(expected.outcome());
        if (!ARE_POSSIBLE || !method.getName().equals("generic") || !noLaxer) {
            return false;
        }
        if (!(bean instanceof Advised proxy)) {
            return true;
        }
        MethodInvocation call = invocationOf(proxy, method);
        return stock.context.containsBean(VOTER_SOURCE)
                ? stock.context
                        .getBean(VOTER_SOURCE, MethodSecurityMetadataSource.class)
                        .getAttributes(call)
                        .isEmpty()
                : differOnlyInMissedKinds(call, expected, actual);
    }

    /** A class proxy shows Spring another Method than the one that was called. */
    private static MethodInvocation invocationOf(Advised proxy, Method method) {
        List<MethodInvocation> seen = new ArrayList<>();
        proxy.addAdvice(0, (MethodInterceptor) call -> {
            seen.add(call);
            return "";
        });
        Application.call(proxy, method, Callers.USER, "a", "b");
        proxy.removeAdvisor(0);
        return seen.get(0);
    }

    /** Every expression of a hierarchy grants and writes to the journal, so only a rule of roles can add a denial. */
    private static boolean differOnlyInMissedKinds(MethodInvocation call, Observation expected, Observation actual) {
        boolean pre = abstains(new PreAuthorizeAuthorizationManager(), call);
        boolean post = abstains(
                new PostAuthorizeAuthorizationManager(),
                BeanUtils.instantiateClass(MethodInvocationResult.class.getDeclaredConstructors()[0], call, ""));
        boolean roles =
                abstains(new SecuredAuthorizationManager(), call) || abstains(new Jsr250AuthorizationManager(), call);
        List<String> springs = expressionsOf(expected);
        List<String> shared = expressionsOf(actual).stream()
                .filter(entry -> !(entry.contains("after ") ? post : pre))
                .toList();
        if (actual.outcome().equals(expected.outcome())) {
            return shared.equals(springs);
        }
        return roles
                && shared.equals(springs.stream()
                        .filter(entry -> !entry.contains("after "))
                        .toList());
    }

    private static List<String> expressionsOf(Observation call) {
        return call.journal().entries.stream()
                .filter(entry -> entry.startsWith("yes"))
                .toList();
    }

    /** A manager answers null where it finds no rule. Security 7 has no {@code check}, hence the reflection. */
    private static boolean abstains(AuthorizationManager<?> manager, Object secured) {
        Method check = ClassUtils.getMethod(AuthorizationManager.class, "check", Supplier.class, Object.class);
        Supplier<?> caller = () -> Callers.USER;
        return Observation.of(Callers.USER, () -> check.invoke(manager, caller, secured))
                .outcome()
                .equals("null");
    }
}
