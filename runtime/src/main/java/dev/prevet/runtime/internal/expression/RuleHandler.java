package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.caller.StockCaller;
import dev.prevet.runtime.internal.filter.FilterCaller;
import dev.prevet.runtime.internal.filter.Filters;
import dev.prevet.runtime.internal.metadata.CallSites;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.stock.HandlerOverrides;
import dev.prevet.runtime.internal.stock.StockContexts;
import dev.prevet.runtime.internal.stock.StockHandler;
import dev.prevet.runtime.internal.stock.StockNames;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.TargetClassAware;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.InfrastructureProxy;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.core.Authentication;

/**
 * Stands between one of Spring's advices or managers and the application's expression handler. Spring's code runs
 * unchanged, but on {@link CallContext}s and on expressions that run generated code. Making one asks the handler nothing,
 * because it may be a proxy for a bean that does not exist yet.
 */
public final class RuleHandler implements MethodSecurityExpressionHandler, InfrastructureProxy {
    private final MethodSecurityExpressionHandler delegate;
    private final boolean buildsSpringsContext;
    final boolean hasSpringsFilter;
    private final Enforcement enforcement;
    private final Stack stack;
    private final boolean before;
    private final CallSites<MethodRules> calls = new CallSites<>();
    private volatile @Nullable RuleParser parser;

    /** The latest proof. Not volatile: a thread that sees an old one makes its own. */
    private @Nullable StockHandler proved;

    /** Wraps the handler of the rules that come before a call, or of those that come after it. */
    public RuleHandler(MethodSecurityExpressionHandler handler, Enforcement enforcement, Stack stack, boolean before) {
        this.delegate = handler instanceof RuleHandler wrapped ? wrapped.delegate : handler;
        this.buildsSpringsContext = HandlerOverrides.buildsSpringsContext(delegate);
        this.hasSpringsFilter = HandlerOverrides.hasSpringsFilter(delegate);
        this.enforcement = enforcement;
        this.stack = stack;
        this.before = before;
    }

    /** Whether a handler is Spring's own, and names parameters as the processor does. */
    public static boolean hasStockNames(@Nullable Object handler) {
        return handler != null
                && Hidden.Handlers.HANDLER.isClassOf(handler)
                && StockNames.of(Hidden.Handlers.NAMES.get(handler)) != null;
    }

    /** The application's handler behind one of these, or else the object itself. */
    public static Object unwrap(Object handler) {
        return handler instanceof RuleHandler wrapped ? wrapped.delegate : handler;
    }

    @Override
    public MethodSecurityExpressionHandler getWrappedObject() {
        return delegate;
    }

    Kind authorizing() {
        return before ? Kind.PRE_AUTHORIZE : Kind.POST_AUTHORIZE;
    }

    /** Evaluates a rule in place of one of Spring's managers. */
    public @Nullable Object evaluate(
            RuleExpression expression,
            MethodInvocation invocation,
            Supplier<? extends @Nullable Authentication> source,
            @Nullable Object returned) {
        StockHandler stock = stock();
        if (stock != null && expression.needsNoContext(invocation)) {
            return expression
                    .rule()
                    .evaluate(new StockCaller(expression.code, stock, invocation, null, source, returned), null);
        }
        EvaluationContext context = delegate.createEvaluationContext(source, invocation);
        if (!before) {
            delegate.setReturnObject(returned, context);
        }
        return expression.getValue(context);
    }

    /** Null unless the context that the handler would build now is known without building it. */
    @Nullable
    StockHandler stock() {
        StockHandler known = proved;
        if (buildsSpringsContext && (known == null || !known.holds())) {
            known = StockHandler.prove((DefaultMethodSecurityExpressionHandler) delegate);
            proved = known;
        }
        return known;
    }

    /** The rules whose code may stand in for equal text that Spring has found. */
    MethodRules rulesOf(MethodInvocation invocation) {
        Method method = invocation.getMethod();
        Object target = invocation.getThis();
        MethodRules known = target == null ? MethodRules.UNKNOWN : calls.get(method, target.getClass());
        return known == null ? lookUp(method, Objects.requireNonNull(target)) : known;
    }

    /** What stands behind a target that is a proxy can change, so nothing is kept for one. */
    private MethodRules lookUp(Method method, Object target) {
        Class<?> type = AopProxyUtils.ultimateTargetClass(target);
        MethodRules rules = enforcement.catalog().find(method, type, stack).likelyFor(method, type);
        return target instanceof TargetClassAware || target instanceof SpringProxy
                ? rules
                : calls.putIfAbsent(method, target.getClass(), rules);
    }

    VerifiedRule ruleOf(MethodInvocation invocation, Kind kind) {
        return new VerifiedRule(
                AopProxyUtils.ultimateTargetClass(Objects.requireNonNull(invocation.getThis())),
                rulesOf(invocation),
                kind);
    }

    /** What to evaluate in place of text that Spring found, or null if the call has no such generated rule. */
    @Nullable
    Expression expressionFor(FoundExpression found, CallContext call, Kind kind) {
        RuleExpression generated = found.generated(call, kind);
        Verifier verifier = enforcement.verifier();
        return generated == null || verifier == null
                ? generated
                : new VerifiedExpression(found.parsed(), generated, kind, call, verifier);
    }

    @Override
    public EvaluationContext createEvaluationContext(@Nullable Authentication caller, MethodInvocation invocation) {
        return contextOf(invocation, caller, null);
    }

    @Override
    public EvaluationContext createEvaluationContext(
            Supplier<? extends @Nullable Authentication> caller, MethodInvocation invocation) {
        return contextOf(invocation, null, caller);
    }

    /** Any other handler builds its context at once, as it would for Spring, and gets it back, because it may cast it. */
    private EvaluationContext contextOf(
            MethodInvocation invocation,
            @Nullable Authentication caller,
            @Nullable Supplier<? extends @Nullable Authentication> source) {
        StockHandler stock = enforcement.verifier() == null ? stock() : null;
        CallContext call = new CallContext(this, stock, invocation, caller, source);
        return call.isMirrored() ? call : withNames(call);
    }

    /** The real context, in which Spring can find a {@code @PreFilter}'s target even if the class records no names. */
    EvaluationContext withNames(CallContext call) {
        EvaluationContext real = call.handOut();
        ExpressionRule filter = before && enforcement.verifier() == null
                ? rulesOf(call.invocation).expression(Kind.PRE_FILTER)
                : null;
        if (filter != null) {
            StockContexts.bindNamelessParameters(real, filter.parameters());
        }
        return real;
    }

    /** For the handler's parser of this moment. Spring, too, asks for it only when it first parses a rule. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public RuleParser getExpressionParser() {
        ExpressionParser current = delegate.getExpressionParser();
        RuleParser known = parser;
        if (known == null || known.delegate() != current) {
            known = new RuleParser(current, enforcement.failClosed());
            parser = known;
        }
        return known;
    }

    @Override
    public void setReturnObject(@Nullable Object returnObject, EvaluationContext context) {
        CallContext call = CallContext.of(context);
        if (call == null) {
            delegate.setReturnObject(returnObject, context);
        } else {
            call.setReturnObject(returnObject);
        }
    }

    @Override
    public Object filter(@Nullable Object target, Expression expression, EvaluationContext context) {
        CallContext call = CallContext.of(context);
        Expression chosen = expression;
        if (expression instanceof FoundExpression found) {
            Expression generated =
                    call == null ? null : expressionFor(found, call, before ? Kind.PRE_FILTER : Kind.POST_FILTER);
            chosen = generated == null ? found.parsed() : generated;
        }
        return filter(target, chosen, context, call == null ? null : call.invocation);
    }

    /** Filters in place of one of Spring's interceptors, which is also how it is called once the expression is chosen. */
    public Object filter(
            @Nullable Object target,
            Expression expression,
            EvaluationContext context,
            @Nullable MethodInvocation invocation) {
        CallContext call = context instanceof CallContext unbuilt && Filters.takes(target) ? unbuilt : null;
        FilterCaller caller =
                call != null && expression instanceof RuleExpression rule ? call.filterCallerFor(rule) : null;
        Object filtered;
        if (call != null && caller != null && target != null) {
            filtered = Filters.apply(target, caller);
            call.filtered(caller.element());
        } else {
            filtered = byHandler(target, expression, CallContext.realOf(context));
        }
        if (enforcement.failClosed() && before && filtered != target) {
            Filters.substitute(target, filtered, invocation);
        }
        return filtered;
    }

    /** A filter of the application's own may do anything with the expression, so it gets the one that Spring would give it. */
    private Object byHandler(@Nullable Object target, Expression expression, EvaluationContext real) {
        if (hasSpringsFilter || !(expression instanceof ForwardingExpression own)) {
            return delegate.filter(target, expression, real);
        }
        if (own instanceof RuleExpression generated) {
            StockContexts.bindNamelessParameters(real, generated.rule().parameters());
        }
        return delegate.filter(target, own.parsed(), real);
    }
}
