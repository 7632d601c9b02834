package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.Spel;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.expression.BeanResolver;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.SpelEvaluationException;
import org.springframework.expression.spel.SpelMessage;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;

/**
 * One call of a secured method: the {@link Caller} that generated code sees, and the {@link EvaluationContext} that
 * Spring's advice passes along. It is the only object that most calls allocate, so it has few fields.
 */
public final class Call extends RootFunctions implements LazyContext {
    /** Where a real context keeps its call. SpEL cannot spell the name. */
    private static final String VARIABLE = "prevet.call";

    private final @Nullable RuleHandler handler;
    private final @Nullable MethodInvocation invocation;
    private @Nullable Authentication authentication;
    private @Nullable ExpressionRule rule;
    private @Nullable State state;

    /** What only some calls need. */
    private static final class State {
        /** Where the caller comes from, if not from the handler's usual source. */
        @Nullable
        Supplier<? extends @Nullable Authentication> source;

        @Nullable
        EvaluationContext real;

        @Nullable
        Object returnObject;

        @Nullable
        Object filterObject;

        @Nullable
        String name;

        /** Whether only the real context and its root can be believed. */
        boolean surrendered;
    }

    /** The voter chain gives the caller, and the manager stack null: there it is fetched when it is first needed. */
    Call(
            @Nullable RuleHandler handler,
            @Nullable MethodInvocation invocation,
            @Nullable Authentication authentication) {
        this.handler = handler;
        this.invocation = invocation;
        this.authentication = authentication;
    }

    /** The call that a context belongs to. A context from a handler that Prevet never saw gets a new one. */
    static Call of(EvaluationContext context) {
        if (context instanceof Call call) {
            return call;
        }
        if (CustomContexts.peek(context, VARIABLE) instanceof Call call) {
            return call;
        }
        Call call = new Call(null, null, null);
        call.adopt(context);
        return call;
    }

    /** Goes by a context that a customised handler built. */
    void adopt(EvaluationContext context) {
        state().real = context;
        surrender();
    }

    void fetchFrom(Supplier<? extends @Nullable Authentication> source) {
        state().source = source;
    }

    /** What to hand to Spring. A customised handler gets its own context back, because it may cast it. */
    EvaluationContext asContext() {
        return settings() == null ? real() : this;
    }

    /** Evaluates a rule by its generated code, or by SpEL where the handler may read the text differently. */
    public @Nullable Object evaluate(ExpressionRule next) {
        rule = next;
        return !isSurrendered() || CustomContexts.admit(real(), next)
                ? next.evaluate(this, filterObject())
                : spel(next.text());
    }

    @Nullable
    ExpressionRule rule() {
        return rule;
    }

    void expect(@Nullable ExpressionRule expected) {
        rule = expected;
    }

    @Nullable
    MethodInvocation invocation() {
        return invocation;
    }

    @Override
    @SuppressWarnings("NullAway") // Spring passes null elements to setFilterObject too.
    public EvaluationContext real() {
        State known = state();
        if (known.real == null) {
            known.real = authentication == null
                    ? handler().delegate().createEvaluationContext(this::fetch, invocation)
                    : handler().delegate().createEvaluationContext(authentication, invocation);
            operations().setReturnObject(known.returnObject);
            operations().setFilterObject(known.filterObject);
        }
        return known.real;
    }

    @Override
    public EvaluationContext surrender() {
        EvaluationContext context = real();
        if (!state().surrendered) {
            state().surrendered = true;
            context.setVariable(VARIABLE, this);
        }
        return context;
    }

    public void setReturnObject(@Nullable Object value) {
        State known = state();
        known.returnObject = value;
        if (known.real != null) {
            handler().delegate().setReturnObject(value, known.real);
        }
    }

    @SuppressWarnings("NullAway")
    void setFilterObject(@Nullable Object value) {
        State known = state();
        known.filterObject = value;
        if (known.real != null) {
            operations().setFilterObject(value);
        }
    }

    @Override
    @Nullable
    StockHandler settings() {
        return handler == null || isSurrendered() ? null : handler.stock();
    }

    private boolean isSurrendered() {
        return state != null && state.surrendered;
    }

    @Override
    MethodSecurityExpressionOperations operations() {
        return (MethodSecurityExpressionOperations)
                Objects.requireNonNull(real().getRootObject().getValue());
    }

    @Override
    public Authentication getAuthentication() {
        return settings() == null ? operations().getAuthentication() : fetch();
    }

    @Override
    public @Nullable String name() {
        State known = state;
        if (known != null && known.name != null) {
            return known.name;
        }
        Authentication caller = authentication();
        try {
            String name = caller.getName();
            if (known != null && !known.surrendered) {
                known.name = name;
            }
            return name;
        } catch (Throwable failure) {
            throw Spel.propertyFailure("name", failure);
        }
    }

    private Authentication fetch() {
        if (authentication == null) {
            authentication = (state == null || state.source == null ? handler().source() : state.source).get();
            if (authentication == null) {
                throw new IllegalArgumentException("Authentication object cannot be null");
            }
        }
        return authentication;
    }

    @Override
    public @Nullable Object argument(int index) {
        return (invocation == null || isSurrendered() ? CustomContexts.arguments(real()) : invocation.getArguments())
                [index];
    }

    @Override
    public @Nullable Object returnObject() {
        State known = state();
        return known.surrendered ? operations().getReturnObject() : known.returnObject;
    }

    private @Nullable Object filterObject() {
        return state == null ? null : state.surrendered ? operations().getFilterObject() : state.filterObject;
    }

    /** Readies the call to have generated code run directly, for element after element. */
    void startFilter(ExpressionRule filter) {
        rule = filter;
        setFilterObject(null);
    }

    @Override
    public @Nullable Object target() {
        return settings() == null || invocation == null ? operations().getThis() : invocation.getThis();
    }

    @Override
    public Object root() {
        surrender();
        return operations();
    }

    @Override
    public @Nullable Object bean(String name) {
        StockHandler settings = settings();
        Object singleton = settings == null ? null : settings.singleton(name);
        return singleton == null ? resolve(name) : singleton;
    }

    private @Nullable Object resolve(String name) {
        BeanResolver resolver = getBeanResolver();
        if (resolver == null) {
            throw new SpelEvaluationException(SpelMessage.NO_BEAN_RESOLVER_REGISTERED, name);
        }
        try {
            return resolver.resolve(asContext(), name);
        } catch (AccessException failure) {
            throw new SpelEvaluationException(
                    failure, SpelMessage.EXCEPTION_DURING_BEAN_RESOLUTION, name, failure.getMessage());
        }
    }

    @Override
    public @Nullable BeanResolver getBeanResolver() {
        StockHandler settings = settings();
        return settings == null ? real().getBeanResolver() : settings.beanResolver();
    }

    @Override
    public @Nullable Object spel(String fragment) {
        EvaluationContext context = real();
        List<@Nullable String> names = current().parameters();
        boolean binds = settings() != null || CustomContexts.bindsByPosition(context, names);
        for (int i = 0; binds && i < names.size(); i++) {
            String name = names.get(i);
            if (name != null) {
                context.setVariable(name, argument(i));
            }
        }
        return current().fragments().evaluate(fragment, context);
    }

    @Override
    public @Nullable Object spelProperty(@Nullable Object target, String property) {
        return current().fragments().read(target, property, false);
    }

    @Override
    public @Nullable Object spelPropertyOrNull(@Nullable Object target, String property) {
        return current().fragments().read(target, property, true);
    }

    @Override
    public @Nullable Object spelCall(@Nullable Object target, String method, @Nullable Object... arguments) {
        return current().fragments().call(target, method, false, arguments);
    }

    @Override
    public @Nullable Object spelCallOrNull(@Nullable Object target, String method, @Nullable Object... arguments) {
        return current().fragments().call(target, method, true, arguments);
    }

    private ExpressionRule current() {
        return Objects.requireNonNull(rule);
    }

    private RuleHandler handler() {
        return Objects.requireNonNull(handler);
    }

    private State state() {
        if (state == null) {
            state = new State();
        }
        return state;
    }
}
