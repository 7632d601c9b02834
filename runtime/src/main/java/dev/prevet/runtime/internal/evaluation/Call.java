package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.expression.BeanResolver;
import org.springframework.expression.ConstructorResolver;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.MethodResolver;
import org.springframework.expression.OperatorOverloader;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypeComparator;
import org.springframework.expression.TypeConverter;
import org.springframework.expression.TypeLocator;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.SpelEvaluationException;
import org.springframework.expression.spel.SpelMessage;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;

/**
 * One call of a secured method: the {@link Caller} that generated code sees, and the {@link EvaluationContext} that
 * Spring's advice passes along. The handler's real context is built only if something needs it.
 */
public final class Call extends RootFunctions implements EvaluationContext {
    /** Where a real context keeps its call. SpEL cannot spell the name. */
    private static final String VARIABLE = "prevet.call";

    private final @Nullable RuleHandler handler;
    private final @Nullable MethodInvocation invocation;
    private final @Nullable Supplier<? extends @Nullable Authentication> source;
    private @Nullable Authentication authentication;
    private @Nullable StockHandler settings;
    private @Nullable EvaluationContext real;
    private @Nullable ExpressionRule rule;
    private @Nullable Object returnObject;
    private @Nullable Object filterObject;

    /** The manager stack gives a source to fetch the caller from, and the voter chain gives the caller. */
    Call(
            @Nullable RuleHandler handler,
            @Nullable StockHandler settings,
            @Nullable MethodInvocation invocation,
            @Nullable Supplier<? extends @Nullable Authentication> source,
            @Nullable Authentication authentication) {
        this.handler = handler;
        this.settings = settings;
        this.invocation = invocation;
        this.source = source;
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
        Call call = new Call(null, null, null, null, null);
        call.real = context;
        context.setVariable(VARIABLE, call);
        return call;
    }

    /** What to hand to Spring. A customised handler gets its own context back, because it may cast it. */
    EvaluationContext asContext() {
        if (settings != null) {
            return this;
        }
        EvaluationContext context = real();
        context.setVariable(VARIABLE, this);
        return context;
    }

    /** Evaluates a rule by its generated code, or by SpEL where the handler may read the text differently. */
    public @Nullable Object evaluate(ExpressionRule next) {
        rule = next;
        if (settings != null || CustomContexts.admit(real(), next)) {
            return next.evaluate(this);
        }
        return spel(next.text());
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

    @SuppressWarnings("NullAway") // Spring passes null elements to setFilterObject too.
    EvaluationContext real() {
        EvaluationContext context = real;
        if (context == null) {
            MethodSecurityExpressionHandler delegate =
                    Objects.requireNonNull(handler).delegate();
            MethodInvocation called = Objects.requireNonNull(invocation);
            if (source == null) {
                context = delegate.createEvaluationContext(authentication, called);
            } else {
                context = delegate.createEvaluationContext(settings == null ? source : this::fetch, called);
            }
            real = context;
            if (settings != null) {
                operations().setReturnObject(returnObject);
                operations().setFilterObject(filterObject);
            }
        }
        return context;
    }

    public void setReturnObject(@Nullable Object value) {
        returnObject = value;
        if (settings == null || real != null) {
            Objects.requireNonNull(handler).delegate().setReturnObject(value, real());
        }
    }

    @SuppressWarnings("NullAway")
    void setFilterObject(@Nullable Object value) {
        filterObject = value;
        if (real != null) {
            operations().setFilterObject(value);
        }
    }

    /** From here on other code may change the root, so it alone is believed. */
    EvaluationContext surrender() {
        real();
        settings = null;
        return asContext();
    }

    @Override
    @Nullable
    StockHandler settings() {
        return settings;
    }

    @Override
    MethodSecurityExpressionOperations operations() {
        return (MethodSecurityExpressionOperations)
                Objects.requireNonNull(real().getRootObject().getValue());
    }

    @Override
    public Authentication getAuthentication() {
        return settings == null ? operations().getAuthentication() : fetch();
    }

    private Authentication fetch() {
        Authentication caller = authentication;
        if (caller == null) {
            caller = source == null ? null : source.get();
            if (caller == null) {
                throw new IllegalArgumentException("Authentication object cannot be null");
            }
            authentication = caller;
        }
        return caller;
    }

    @Override
    public @Nullable Object argument(int index) {
        return settings == null || invocation == null
                ? CustomContexts.arguments(real())[index]
                : invocation.getArguments()[index];
    }

    @Override
    public @Nullable Object returnObject() {
        return settings == null ? operations().getReturnObject() : returnObject;
    }

    @Override
    public @Nullable Object filterObject() {
        return settings == null ? operations().getFilterObject() : filterObject;
    }

    @Override
    public @Nullable Object target() {
        return settings == null || invocation == null ? operations().getThis() : invocation.getThis();
    }

    @Override
    public Object root() {
        surrender();
        return operations();
    }

    @Override
    public @Nullable Object bean(String name) {
        Object singleton = settings == null ? null : settings.singleton(name);
        return singleton == null ? resolve(name) : singleton;
    }

    private @Nullable Object resolve(String name) {
        BeanResolver resolver = getBeanResolver();
        if (resolver == null) {
            throw new SpelEvaluationException(SpelMessage.NO_BEAN_RESOLVER_REGISTERED, name);
        }
        try {
            return resolver.resolve(settings == null ? real() : this, name);
        } catch (AccessException failure) {
            throw new SpelEvaluationException(
                    failure, SpelMessage.EXCEPTION_DURING_BEAN_RESOLUTION, name, failure.getMessage());
        }
    }

    @Override
    public @Nullable Object spel(String fragment) {
        EvaluationContext context = real();
        List<@Nullable String> names = current().parameters();
        boolean binds = settings != null || CustomContexts.bindsByPosition(context, names);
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

    @Override
    public @Nullable BeanResolver getBeanResolver() {
        return settings == null ? real().getBeanResolver() : settings.beanResolver();
    }

    @Override
    public TypedValue getRootObject() {
        return surrender().getRootObject();
    }

    @Override
    public List<PropertyAccessor> getPropertyAccessors() {
        return real().getPropertyAccessors();
    }

    @Override
    public List<ConstructorResolver> getConstructorResolvers() {
        return real().getConstructorResolvers();
    }

    @Override
    public List<MethodResolver> getMethodResolvers() {
        return real().getMethodResolvers();
    }

    @Override
    public TypeLocator getTypeLocator() {
        return real().getTypeLocator();
    }

    @Override
    public TypeConverter getTypeConverter() {
        return real().getTypeConverter();
    }

    @Override
    public TypeComparator getTypeComparator() {
        return real().getTypeComparator();
    }

    @Override
    public OperatorOverloader getOperatorOverloader() {
        return real().getOperatorOverloader();
    }

    @Override
    public void setVariable(String name, @Nullable Object value) {
        surrender().setVariable(name, value);
    }

    @Override
    public @Nullable Object lookupVariable(String name) {
        return real().lookupVariable(name);
    }
}
