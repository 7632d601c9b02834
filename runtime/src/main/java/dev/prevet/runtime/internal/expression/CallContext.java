package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.caller.StockCaller;
import dev.prevet.runtime.internal.filter.FilterCaller;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.stock.StockContexts;
import dev.prevet.runtime.internal.stock.StockHandler;
import java.util.List;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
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
import org.springframework.security.core.Authentication;

/**
 * One call, as the {@link EvaluationContext} that Spring's advice or manager passes along. The handler's real context is
 * built when anyone but generated code needs it. Such code may change it, so from then on only that context is believed.
 */
final class CallContext implements EvaluationContext {
    /** Where a real context keeps its call. SpEL cannot spell the name. */
    private static final String VARIABLE = "prevet.call";

    final RuleHandler handler;
    final MethodInvocation invocation;
    private final @Nullable Authentication authentication;
    private final @Nullable Supplier<? extends @Nullable Authentication> source;
    private boolean returned;
    private @Nullable Object returnObject;
    private @Nullable Object filterObject;
    private @Nullable EvaluationContext real;

    /** What was proved when Spring would have built the context. Null once the real one exists. */
    private @Nullable StockHandler stock;

    /** The voter chain gives the authentication, and the manager stack its source. */
    CallContext(
            RuleHandler handler,
            @Nullable StockHandler stock,
            MethodInvocation invocation,
            @Nullable Authentication authentication,
            @Nullable Supplier<? extends @Nullable Authentication> source) {
        this.handler = handler;
        this.invocation = invocation;
        this.authentication = authentication;
        this.source = source;
        this.stock = authentication == null && source == null ? null : stock;
    }

    /** The call that a context belongs to. Null for one that no {@link RuleHandler} made, or that is not of Spring's class. */
    static @Nullable CallContext of(EvaluationContext context) {
        if (context instanceof CallContext call) {
            return call;
        }
        return StockContexts.peek(context, VARIABLE) instanceof CallContext call ? call : null;
    }

    static EvaluationContext realOf(EvaluationContext context) {
        return context instanceof CallContext call ? call.real() : context;
    }

    /** The same call with no context built, for a second evaluation that must not disturb the first. */
    CallContext again() {
        CallContext again = new CallContext(handler, handler.stock(), invocation, authentication, source);
        again.returned = returned;
        again.returnObject = returnObject;
        return again;
    }

    /** Whether generated code can still do without the real context. */
    boolean isMirrored() {
        return stock != null;
    }

    /** Null where the rule needs the real context. */
    @Nullable
    StockCaller callerFor(RuleExpression expression) {
        return stock != null && expression.needsNoContext(invocation)
                ? new StockCaller(expression.code, stock, invocation, authentication, source, returnObject)
                : null;
    }

    /** Null where the filter needs the real context. */
    @Nullable
    FilterCaller filterCallerFor(RuleExpression expression) {
        return stock == null
                        || !expression.needsNoContext(invocation)
                        || !handler.hasSpringsFilter
                        || stock.hasPermissionCacheOptimizer()
                ? null
                : new FilterCaller(expression.code, stock, invocation, authentication, source);
    }

    /** The voter chain has one root for a filter and the rule after it, and that root keeps the filter's last element. */
    void filtered(@Nullable Object lastElement) {
        filterObject = lastElement;
    }

    void setReturnObject(@Nullable Object value) {
        returned = true;
        returnObject = value;
        if (real != null) {
            handler.getWrappedObject().setReturnObject(value, real);
        }
    }

    /** The real context, for Spring's code to hold in place of this. {@link #of} finds the call again from it. */
    EvaluationContext handOut() {
        EvaluationContext built = real();
        if (StockContexts.isOfSpringsClass(built)) {
            built.setVariable(VARIABLE, this);
        }
        return built;
    }

    EvaluationContext real() {
        EvaluationContext built = real;
        if (built == null) {
            built = source == null
                    ? handler.getWrappedObject().createEvaluationContext(authentication, invocation)
                    : handler.getWrappedObject().createEvaluationContext(source, invocation);
            real = built;
            stock = null;

            if (filterObject != null) {
                StockContexts.rootOf(built).setFilterObject(filterObject);
            }
            if (returned) {
                handler.getWrappedObject().setReturnObject(returnObject, built);
            }
        }
        return built;
    }

    /** Spring's advice asks only for the target of a {@code @PreFilter}, which needs no context. */
    @Override
    public @Nullable Object lookupVariable(String name) {
        ExpressionRule filter = isMirrored() ? handler.rulesOf(invocation).expression(Kind.PRE_FILTER) : null;
        int position = filter != null && filter.parameters().areGivenBy(invocation)
                ? filter.parameters().names().indexOf(name)
                : -1;
        return position >= 0
                ? invocation.getArguments()[position]
                : handler.withNames(this).lookupVariable(name);
    }

    @Override
    public void setVariable(String name, @Nullable Object value) {
        real().setVariable(name, value);
    }

    @Override
    public TypedValue getRootObject() {
        return real().getRootObject();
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
    public @Nullable BeanResolver getBeanResolver() {
        return real().getBeanResolver();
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
}
