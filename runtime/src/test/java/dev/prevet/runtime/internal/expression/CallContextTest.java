package dev.prevet.runtime.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.HandWrittenRule;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.stock.StockContexts;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.parameters.AnnotationParameterNameDiscoverer;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;

/** Which of its three ways a rule takes. Each rule here gives the name of its caller's class, and as SpEL the text "SpEL". */
class CallContextTest {
    private static final Method READ = ClassUtils.getMethod(CallContextTest.class, "read", String.class);

    private final DefaultMethodSecurityExpressionHandler springs = new DefaultMethodSecurityExpressionHandler();
    private final RuleHandler handler =
            new RuleHandler(springs, new Enforcement(new Catalog(), false, null), Stack.VOTER_CHAIN, true);
    private final Authentication ann = new TestingAuthenticationToken("ann", "", "ROLE_USER");

    public String read(String name) {
        return name;
    }

    private RuleExpression rule(boolean showsRoot, BiFunction<Caller, Object, Object> code) {
        return handler.getExpressionParser().expressionOf(HandWrittenRule.of(READ, "'SpEL'", showsRoot, code));
    }

    private Object way(EvaluationContext context) {
        return rule(false, (caller, element) -> caller.getClass().getSimpleName())
                .getValue(context);
    }

    private EvaluationContext context(Object... arguments) {
        return handler.createEvaluationContext(ann, new SimpleMethodInvocation(this, READ, arguments));
    }

    @Test
    void stockHandlerBuildsNoContext() {
        assertThat(way(context("a"))).isEqualTo("StockCaller");
    }

    @Test
    void contextThatAnyoneHasSeenIsBelievedFromThenOn() {
        EvaluationContext context = context("a");
        ((SecurityExpressionRoot<?>) context.getRootObject().getValue())
                .setPermissionEvaluator(new DenyAllPermissionEvaluator() {
                    @Override
                    public boolean hasPermission(Authentication caller, Object target, Object permission) {
                        return true;
                    }
                });

        assertThat(way(context)).isEqualTo("RootCaller");
        assertThat(rule(false, (caller, element) -> caller.hasPermission("x", "y"))
                        .getValue(context))
                .isEqualTo(true);
    }

    @Test
    void ruleThatShowsItsRootKeepsThatRootForTheNext() {
        EvaluationContext context = context("a");
        RuleExpression root = rule(true, (caller, element) -> caller.root());

        assertThat(root.getValue(context)).isSameAs(root.getValue(context));
        assertThat(way(context)).isEqualTo("RootCaller");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "p0", "a0"})
    void variableThatHidesAnArgumentMeansSpel(String variable) {
        EvaluationContext context = context("a");
        context.setVariable(variable, "other");

        assertThat(way(context)).isEqualTo("SpEL");
    }

    @Test
    void argumentsThatTheMethodCouldNotTakeMeanSpel() {
        assertThat(way(context())).isEqualTo("SpEL");
        assertThat(way(context(7))).isEqualTo("SpEL");
    }

    @Test
    void settingsAreReadAtEachCall() {
        DefaultSecurityParameterNameDiscoverer names = new DefaultSecurityParameterNameDiscoverer();
        springs.setParameterNameDiscoverer(names);
        assertThat(way(context("a"))).isEqualTo("StockCaller");

        names.addDiscoverer(new AnnotationParameterNameDiscoverer("Other"));
        assertThat(way(context("a"))).isEqualTo("SpEL");
    }

    @Test
    void returnObjectReachesAContextThatIsBuiltLater() {
        EvaluationContext context = context("a");
        handler.setReturnObject("result", context);
        RuleExpression returned = rule(false, (caller, element) -> caller.returnObject());

        assertThat(returned.getValue(context)).isEqualTo("result");
        assertThat(StockContexts.rootOf(context).getReturnObject()).isEqualTo("result");
    }

    @Test
    void callerIsFetchedOnceAndOnlyWhenNeeded() {
        AtomicInteger fetched = new AtomicInteger();
        Supplier<Authentication> source = () -> {
            fetched.incrementAndGet();
            return ann;
        };
        MethodInvocation invocation = new SimpleMethodInvocation(this, READ, "a");

        handler.evaluate(rule(false, (caller, element) -> caller.permitAll()), invocation, source, null);
        assertThat(fetched).hasValue(0);

        Object granted = handler.evaluate(
                rule(
                        false,
                        (caller, element) -> caller.hasRole("USER")
                                && caller.hasAnyRole("USER", "STAFF")
                                && caller.name().equals("ann")),
                invocation,
                source,
                null);
        assertThat(granted).isEqualTo(true);
        assertThat(fetched).hasValue(1);
    }
}
